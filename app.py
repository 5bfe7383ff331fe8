"""The app's pages. `carlier`, or `streamlit run app.py`, starts here."""

import streamlit as st

from carlier.ui.pages import walkthrough
from carlier.ui.shared.shell import PAGES, script_of

home = st.Page(walkthrough.show, default=True)
st.navigation([home, *(st.Page(script_of(name)) for name in PAGES)], position="hidden").run()
