"""Testing privacy: exactly on tiny graphs, and by attack on any. An audit can refute a claim, never prove one."""

from dpcolor.audit.attack import attack_edge
from dpcolor.audit.evidence import edge_evidence
from dpcolor.audit.exact import ExactAudit, exact_audit
from dpcolor.audit.scoring import AttackResult

__all__ = ["AttackResult", "ExactAudit", "attack_edge", "edge_evidence", "exact_audit"]
