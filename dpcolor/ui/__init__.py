"""The app. Streamlit is imported only in this package."""
