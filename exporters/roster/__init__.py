"""The sheets that show a shift roster or a post rota."""
