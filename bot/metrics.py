"""Prometheus metrics. No label holds a name, a number or anything else that was typed."""

from prometheus_client import Counter, Gauge, Histogram

ACK_SECONDS = Histogram(
    "mobdesk_ack_seconds",
    "From a request's arrival to its ack",
    buckets=(0.005, 0.01, 0.025, 0.1, 0.25, 1, 2, 3),
)
REMINDER_LATENESS = Histogram(
    "mobdesk_reminder_lateness_seconds",
    "From a reminder's time to its post",
    buckets=(0.25, 0.5, 1, 2, 5, 15, 60, 300, 3600),
)
SLACK_CALLS = Counter("mobdesk_slack_calls", "Calls to Slack", ["method", "outcome"])
SENT = Counter("mobdesk_messages_sent", "Queued messages that were sent", ["kind"])
AUDIT_REPAIRS = Counter("mobdesk_audit_mended", "Records whose reminders the audit set again")
CONNECTIONS = Counter("mobdesk_socket_connections", "Sockets opened")
WAITING = Gauge("mobdesk_messages_waiting", "Messages that are not yet sent")
LONGEST_WAIT = Gauge("mobdesk_longest_wait_seconds", "Of any message, or any reminder that is due")
TICK_AGE = Gauge("mobdesk_tick_age_seconds", "Since the last tick that succeeded")
HEALTHY = Gauge("mobdesk_healthy", "1 while /healthz passes")

_SOURCE = ["center", "kind", "source"]  # the last is its place in the center's list
SOURCE_FAILING = Gauge("mobdesk_source_failing", "1 while a source cannot be read", _SOURCE)
SOURCE_STALE = Gauge("mobdesk_source_stale", "1 while a source is stale", _SOURCE)
SOURCE_FILE_REFUSED = Gauge(
    "mobdesk_source_file_refused", "1 if its last file was refused", _SOURCE
)
SOURCE_AGE = Gauge("mobdesk_source_age_seconds", "Since it last brought something", _SOURCE)
