"""A guard in Streamlit's server against requests from a page that the visitor has just left.

Until the next page arrives, the old one can still ask to rerun a fragment, as a menu does when it closes. Streamlit
would run it after the new page, and its browser code would then go blank.
"""

from functools import cache

from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime.app_session import AppSession


@cache
def ignore_late_requests() -> None:
    request_rerun = AppSession.request_rerun

    def request_unless_late(self: AppSession, client_state: ClientState | None) -> None:
        if client_state and (page := client_state.page_script_hash):
            if not client_state.fragment_id:
                self._client_state.page_script_hash = page  # Streamlit only notes it once the run has started.
            # During a session's first run, the main script stands in for the page.
            elif self._client_state.page_script_hash not in (page, self._pages_manager.main_script_hash):
                return
        request_rerun(self, client_state)

    AppSession.request_rerun = request_unless_late  # type: ignore[method-assign]
