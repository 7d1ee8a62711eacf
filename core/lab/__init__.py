"""Experiments: every roster of a small scenario, sweeps over random ones, and counterexamples."""
