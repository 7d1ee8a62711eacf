"""Stage 4: proofs that no roster is better, or that none is fair."""
