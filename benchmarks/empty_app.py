"""The baseline: a Bolt app with its default settings, which acks and does nothing else."""

import os

from slack_bolt import App
from slack_bolt.adapter.socket_mode import SocketModeHandler
from slack_sdk import WebClient

if __name__ == "__main__":
    app = App(client=WebClient(os.environ["SLACK_BOT_TOKEN"], os.environ["SLACK_API_URL"]))
    app.command("/mob")(lambda ack: ack("Done."))
    SocketModeHandler(app, os.environ["SLACK_APP_TOKEN"]).start()
