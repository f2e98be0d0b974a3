"""The Streamlit app. Pages show the workspace and issue its actions; they decide nothing themselves."""
