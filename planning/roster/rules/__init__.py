"""The roster rules. Each is a class with two halves that share no logic: `audit` and `lower`."""
