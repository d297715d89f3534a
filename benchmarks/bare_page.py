"""The yardstick: a Streamlit page with one slider and one Plotly chart."""

import plotly.graph_objects as go
import streamlit as st

value = st.slider("Value", 0, 16, 8)
st.plotly_chart(go.Figure(go.Bar(y=[1, 2, value]), {"title": {"text": f"Value {value}"}}), key="chart")
