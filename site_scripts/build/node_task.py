"""Run one of the scripts in node/, with JSON in and JSON out."""

import json
import subprocess
from typing import Any

from ..installing.packages import node_program
from ..paths import ROOT, SCRIPTS


def node_task(script: str, request: object = None) -> Any:
    command = [node_program("node"), str(SCRIPTS / "build" / "node" / script)]
    text = json.dumps(request).encode()
    return json.loads(
        subprocess.run(command, input=text, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout
    )
