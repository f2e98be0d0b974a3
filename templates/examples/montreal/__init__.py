"""The seven Montréal units that Bourdais describes in section 6.1 of the HIBISCUS thesis."""
