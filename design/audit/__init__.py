"""The last stage of every run asks whether the results make sense, and withholds the verdicts that do not."""

from design.audit.absurd import audit_absurdities
from design.audit.balance import audit_balance
from design.audit.bands import audit_bands
from design.audit.bodies import audit_bodies
from design.audit.doubt import check_with_doubts
from design.audit.empty import audit_empty_members, bypassing_doubts
from design.audit.equipment import equipment_doubts
from design.audit.guesses import audit_guesses
from design.audit.record import Audit
from design.audit.thrust import audit_thrust
from design.audit.unsupported import unsupported_doubts
from design.audit.vibration import audit_vibration

__all__ = ["Audit", "run_audit"]


def run_audit(audit: Audit) -> None:
    empties = audit_empty_members(audit)
    doubts = [
        *unsupported_doubts(audit.analysis, empties),
        *equipment_doubts(audit),
        *bypassing_doubts(empties, audit.analysis),
        *audit_absurdities(audit),
    ]
    check_with_doubts(audit, doubts)
    audit_guesses(audit)
    audit_bodies(audit)
    audit_vibration(audit)
    audit_thrust(audit)
    audit_bands(audit)
    audit_balance(audit)
