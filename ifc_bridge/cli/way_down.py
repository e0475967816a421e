"""A member's way to the ground, as a tree that stays readable when the graph has cycles and many branches."""

from rich.text import Text
from rich.tree import Tree

from design.results import MemberResult, Results, Support
from ifc_bridge.cli.blocks import line, status_word
from ifc_bridge.write.digest import title, total

_BRANCHES = (12, 4, 2, 2)  # how many of its heaviest supports a member shows, by level; then one
_LINES = 40  # past this many, only the heaviest branch is followed
_LEVELS = 10  # of indentation; deeper members are listed one under the other


def way_down(results: Results, member: MemberResult) -> Tree:
    """The member's supports, theirs in turn, and the load on each. The heaviest come first."""
    members = {other.guid: other for other in results.members}
    force = results.units.force
    root = Tree(_label(member))
    # Depth first without recursion, since a tower's columns make a long chain.
    pending: list[tuple[Tree, int, Support | Text]] = []
    seen = {member.guid}

    def branch(node: Tree, level: int, above: MemberResult, room: int) -> None:
        supports = sorted(above.supports, key=lambda support: -abs(total(support)))
        steps: list[Support | Text] = list(supports[:room])
        if rest := supports[room:]:
            steps.append(line(f"{force(sum(map(total, rest)))} on {len(rest)} more", "dim"))
        if unsupported := total(above.unsupported):
            steps.insert(0, line(f"{force(unsupported)} stops at {title(above)}: no support", "bold red"))
        pending.extend((node, level, step) for step in reversed(steps))

    branch(root, 1, member, _BRANCHES[0])
    lines = 0
    while pending:
        parent, level, step = pending.pop()
        lines += 1
        if isinstance(step, Text):
            parent.add(step)
            continue
        load = line(f"{force(total(step))} on ")
        if step.guid not in members:
            parent.add(load + line(step.guid or "the ground"))
            continue
        below = members[step.guid]
        if below.guid in seen:
            parent.add(load + line(f"{title(below)}  {below.guid}") + line("  (see above)", "dim"))
            continue
        seen.add(below.guid)
        node = parent.add(load + _label(below))
        room = _BRANCHES[level] if lines < _LINES and level < len(_BRANCHES) else 1
        branch(node if level < _LEVELS else parent, level + 1, below, room)
    return root


def _label(member: MemberResult) -> Text:
    return line(f"{title(member)}  {member.guid}  ") + status_word(member.status)
