"""What MkDocs calls: plain steps before its build, and after."""

import sys
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.files import Files
from mkdocs.structure.nav import Navigation

# MkDocs loads this file by its path, outside the package.
sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from site_scripts.build.assets import build_assets, inline_scripts
from site_scripts.build.finish import finish_site
from site_scripts.build.offline import make_offline
from site_scripts.markup.citations import citation_block, citation_tags
from site_scripts.markup.errors import BuildError
from site_scripts.markup.saved_pages import reuse_saved_pages


def on_config(config: MkDocsConfig) -> None:
    config.markdown_extensions += ["site_scripts.markup.templating", "site_scripts.markup.formulas"]


def on_pre_build(config: MkDocsConfig) -> None:
    config.extra.update(
        assets=build_assets(),
        inline=inline_scripts(),
        citation_block=citation_block,
        citation_tags=citation_tags,
    )


def on_nav(nav: Navigation, config: MkDocsConfig, files: Files) -> None:
    try:
        reuse_saved_pages(files)
    except BuildError as error:
        raise PluginError(str(error)) from None


def on_post_build(config: MkDocsConfig) -> None:
    try:
        finish_site(Path(config.site_dir))
    except BuildError as error:
        raise PluginError(str(error)) from None
    # A saved copy would hide an author's edits.
    if "serve" not in sys.argv:
        make_offline(Path(config.site_dir))
