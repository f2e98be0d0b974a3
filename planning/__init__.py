"""The shared model, the rules and the audit."""
