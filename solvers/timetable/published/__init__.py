"""What the papers' three methods share: how a solve is run, and Gérard's random construction."""
