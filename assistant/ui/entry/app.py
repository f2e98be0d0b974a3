"""The page that the launcher serves."""

# A solver's process imports this file again, under another name.
if __name__ == "__main__":
    from assistant.ui.page import show

    show()
