"""A visitor without a browser: it speaks Streamlit's protocol to a server on loopback."""

import json
from contextlib import ExitStack

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect


class Visitor(ExitStack):
    def __init__(self, server):
        super().__init__()
        self.url, self.query, self.page, self.serial = server.url, "", "", 0
        self.errors, self.frames, self.elements, self.fragment = [], {}, {}, ""
        address = f"ws://127.0.0.1:{server.port}/_stcore/stream"
        self.socket = self.enter_context(
            connect(address, subprotocols=["streamlit"], max_size=None, proxy=None, ping_interval=None)
        )

    def open(self, query="", page=""):
        self.query, self.page = query, page
        self._rerun(BackMsg(rerun_script={"is_history_navigation": True}))  # So that the link replaces the view.

    def move(self, **state):
        """Release a scrubber, and return the frame that the page then shows."""
        self.serial += 1
        message = BackMsg(rerun_script={"fragment_id": self.fragment})
        moved = {"state": {**self.view["state"], **state}, "serial": self.serial, "stage": self.view["stage"]}
        widget = message.rerun_script.widget_states.widgets.add(id=self.elements["bidi_component"].id)
        widget.json_value = json.dumps({"moved": moved})
        self._rerun(message)
        assert state.items() <= self.view["state"].items(), self.errors
        state = self.view["state"]
        frames = (f for name in self.view["needs"] if name.startswith("frames") for f in self.frames[name])
        return next(f for f in frames if f["epsilon"] == state["epsilon"] and f["scale"] in (None, state["scale"]))

    def slide(self, value):
        """Release the bare page's slider."""
        message = BackMsg()
        widget = message.rerun_script.widget_states.widgets.add(id=self.elements["slider"].id)
        widget.double_array_value.data.append(value)
        self._rerun(message)
        assert f"Value {value}" in self.elements["plotly_chart"].spec, self.errors

    def upload(self, name, content):
        request = BackMsg()
        request.file_urls_request.request_id = name
        request.file_urls_request.session_id = self.session_id
        request.file_urls_request.file_names.append(name)
        self.socket.send(request.SerializeToString())
        urls = self._receive("file_urls_response").file_urls_response.file_urls[0]
        with requests.Session() as http:
            http.trust_env = False
            token = http.get(f"{self.url}/_stcore/health").cookies["_streamlit_xsrf"]
            http.headers["X-Xsrftoken"] = token
            if self.elements.get("uploaded"):  # As the browser does when a file is replaced.
                http.delete(self.url + self.elements["uploaded"])
            http.put(self.url + urls.upload_url, files={"file": (name, content)}).raise_for_status()
        self.elements["uploaded"] = urls.delete_url
        message = BackMsg()
        widget = message.rerun_script.widget_states.widgets.add(id=self.elements["file_uploader"].id)
        widget.file_uploader_state_value.uploaded_file_info.add(
            name=name, size=len(content), file_id=urls.file_id, file_urls=urls
        )
        self._rerun(message)

    def _rerun(self, message):
        message.rerun_script.query_string, message.rerun_script.page_name = self.query, self.page
        self.socket.send(message.SerializeToString())
        self._receive("script_finished")

    def _receive(self, awaited):
        while True:
            message = ForwardMsg.FromString(self.socket.recv(timeout=300))
            kind = message.WhichOneof("type")
            if kind == "new_session":
                self.session_id = message.new_session.initialize.session_id
            elif kind == "page_info_changed":
                self.query = message.page_info_changed.query_string
            elif kind == "delta" and message.delta.HasField("new_element"):
                self._see(message.delta.new_element, message.delta.fragment_id)
            elif kind == awaited:
                return message

    def _see(self, element, fragment):
        kind = element.WhichOneof("type")
        content = getattr(element, kind)
        if kind == "exception" or (kind == "alert" and content.format == content.ERROR):
            self.errors.append(str(content)[:300])
        elif kind == "bidi_component":
            if content.component_name != "dpcolor_viewer":
                return
            self.view, self.fragment = json.loads(content.json)[0], fragment
            arrived = self.view["parcels"].items()
            self.frames |= {name: json.loads(text) for name, text in arrived if name.startswith("frames")}
        self.elements[kind] = content
