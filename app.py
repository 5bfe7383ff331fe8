"""The app. `carlier`, or `streamlit run app.py`, starts here."""

import streamlit as st

from carlier.ui import server
from carlier.ui.pages import walkthrough
from carlier.ui.shared.page_frame import PAGES, script_of

if __name__ == "__main__":  # Streamlit runs this file for each view of a page,
    home = st.Page(walkthrough.show, default=True)
    st.navigation([home, *(st.Page(script_of(name)) for name in PAGES)], position="hidden").run()
else:  # and before that imports it once, to start the server.
    app = st.App(
        __file__, routes=server.routes(), middleware=server.MIDDLEWARE, lifespan=server.lifespan
    )
