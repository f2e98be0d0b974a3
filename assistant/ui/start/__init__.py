"""Ways to begin: a template, an example, a workbook, several workbooks, or a grid of your own."""
