"""The Streamlit app: a module for each page, and the pieces they share."""
