"""Find faults of accessibility, and a page that is wider than its window."""

from site_scripts.paths import NODE_MODULES

AXE = NODE_MODULES / "axe-core" / "axe.min.js"
SERIOUS_FINDINGS = """async () => (await axe.run({ resultTypes: ["violations"] })).violations
  .filter(({ impact }) => ["serious", "critical"].includes(impact))
  .map(({ id, nodes }) => `${id} (${nodes.length}): ${nodes[0].target} ${nodes[0].failureSummary}`)"""
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


def findings(page):
    page.add_script_tag(path=AXE)
    return page.evaluate(SERIOUS_FINDINGS)
