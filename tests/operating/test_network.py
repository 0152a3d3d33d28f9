"""The bot behind an inspecting proxy. Every connection here stays on loopback."""

import asyncio
import socket
import ssl
import threading
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
import trustme

from bot.delivery import providers
from bot.demo.cast import CHANNELS, DANA, USERS
from bot.errors import Unreachable
from bot.network import FAILURES, Network
from bot.service import Bot
from bot.slack.api import Slack
from bot.slack.downloads import download
from bot.slack.socket_mode import try_socket
from bot.slack.tokens import check_app_token, identify
from practice import Clock, Workspace
from standards.findings import Refused
from tests.support.proxy import InspectingProxy, careless_ca, server_tls
from tests.support.world import NOW, open_runtime

SLACKS_OTHER_HOST = "files-origin.slack.com"  # only ever a name in a CONNECT to the test's proxy
STRANGERS = ["files.example.test", "slack.com.example.test", "notslack.com"]


@pytest.fixture(autouse=True)
def _no_name_is_looked_up(monkeypatch):
    look_up = socket.getaddrinfo

    def loopback_only(host, *arguments, **named):
        assert host == "127.0.0.1"
        return look_up(host, *arguments, **named)

    monkeypatch.setattr(socket, "getaddrinfo", loopback_only)


@pytest.fixture
def agency(monkeypatch, tmp_path):
    """A workspace whose own certificate nobody trusts, so only the proxy's way in works."""
    slacks_ca, proxys_ca = trustme.CA(), careless_ca()
    proxys_ca.cert_pem.write_to_path(tmp_path / "agency.pem")
    as_proxy = server_tls(proxys_ca, SLACKS_OTHER_HOST, *STRANGERS)
    with (
        Workspace(USERS, CHANNELS, Clock(NOW), tls=server_tls(slacks_ca)) as workspace,
        InspectingProxy(as_proxy, urlsplit(workspace.url).port, slacks_ca) as proxy,
    ):
        monkeypatch.setenv("HTTPS_PROXY", proxy.address)
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "agency.pem"))
        yield SimpleNamespace(
            workspace=workspace,
            proxy=proxy,
            ca=proxys_ca,
            connect=lambda: Slack(workspace.bot_token, workspace.api_url),
        )


def upload(slack, content=b"a,b\n"):
    slot = slack.call("files_getUploadURLExternal", filename="a b.csv", length=len(content))
    slack.upload(slot["upload_url"], content)
    return slack.call("files_completeUploadExternal", files=[{"id": slot["file_id"]}])["files"][0]


def test_every_kind_of_connection_takes_the_proxy_and_its_ca(agency, database_url, monkeypatch):
    workspace, proxy = agency.workspace, agency.proxy
    proxy.login = "FS\\dana:p@ss/w:rd"
    monkeypatch.setenv("HTTPS_PROXY", f"{proxy.login}@{proxy.address}")
    runtime = open_runtime(database_url, workspace.clock.now)
    bot = Bot(runtime, workspace.bot_token, workspace.api_url)
    try:
        bot.connect(workspace.app_token)
        workspace.wait_connected()
        dana = workspace.person(DANA.id)
        dana.click(dana.command("/mob deadline utf 7/14 1400"), "Share")
        bot.settle()
        assert download(bot.slack, upload(bot.slack)) == b"a,b\n"
    finally:
        bot.stop()
    kinds = {request.split()[1].split("/")[1].split("?")[0] for _, request in proxy.seen}
    assert kinds == {"api", "link", "respond", "upload", "files"}
    assert not any("proxy-authorization" in request.lower() for _, request in proxy.seen)


def test_a_proxys_ca_is_trusted_under_the_strict_flags_of_python_3_13(agency, monkeypatch):
    usual = ssl.create_default_context

    def strict():
        context = usual()
        context.verify_flags |= ssl.VERIFY_X509_STRICT
        return context

    monkeypatch.setattr(ssl, "create_default_context", strict)
    slack = agency.connect()
    assert identify(slack)["ok"]
    slack.client.ssl = strict()
    with pytest.raises(Unreachable, match="is not trusted"):
        identify(slack)


def test_the_systems_store_and_a_cer_file_work_together(agency, monkeypatch, tmp_path):
    as_exported = ssl.PEM_cert_to_DER_cert(agency.ca.cert_pem.bytes().decode())
    (tmp_path / "agency.cer").write_bytes(as_exported)
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "agency.cer"))
    no_files = ssl.get_default_verify_paths()._replace(cafile=None, capath=None)
    monkeypatch.setattr(ssl, "get_default_verify_paths", lambda: no_files)
    slack = agency.connect()
    assert type(slack.client.ssl).__module__.startswith("truststore")
    url = check_app_token(slack, agency.workspace.app_token)
    assert asyncio.run(try_socket(slack.network, url)) == 1


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("untrusted", "is not trusted .* SSL_CERT_FILE"),
        ("password", "wants a user name and password"),
        ("blocked", "status 403 through the proxy"),
        ("down", "The proxy at 127.0.0.1:9 refused the connection"),
    ],
)
def test_a_failure_names_its_cause_for_the_api_and_the_socket(agency, monkeypatch, fault, cause):
    url = check_app_token(agency.connect(), agency.workspace.app_token)
    monkeypatch.setenv("HTTPS_PROXY", f"dana:secret@{agency.proxy.address}")
    if fault == "untrusted":
        monkeypatch.delenv("SSL_CERT_FILE")
    elif fault == "password":
        agency.proxy.login = "dana:another"
    elif fault == "blocked":
        agency.proxy.blocked = ["HTTP"]
    else:
        monkeypatch.setenv("HTTPS_PROXY", "dana:secret@127.0.0.1:9")
    slack = agency.connect()
    for attempt in (lambda: identify(slack), lambda: asyncio.run(try_socket(slack.network, url))):
        with pytest.raises(Unreachable, match=cause) as raised:
            attempt()
        assert "secret" not in str(raised.value) and "xapp" not in str(raised.value)


def test_a_redirected_download_takes_the_token_to_slack_and_nowhere_else(agency):
    slack = agency.connect()
    file = upload(slack)
    agency.workspace.faults.redirect_downloads(f"https://{SLACKS_OTHER_HOST}")
    assert download(slack, file) == b"a,b\n"
    for host in STRANGERS:
        agency.workspace.faults.redirect_downloads(f"https://{host}")
        with pytest.raises(Refused, match="would not let me read"):
            download(slack, file)
    given_token = {host for host, request in agency.proxy.seen if "xoxb-" in request}
    assert given_token == {"127.0.0.1", SLACKS_OTHER_HOST}
    assert not slack.may_hold_token(f"http://{SLACKS_OTHER_HOST}/a")


def test_a_download_that_is_cut_partway_is_not_taken_for_the_file():
    with socket.create_server(("127.0.0.1", 0)) as server:

        def answer_half():
            with server.accept()[0] as connection:
                connection.recv(4096)
                connection.sendall(b"HTTP/1.1 200 OK\r\nContent-Length: 8\r\n\r\na,b\n")

        threading.Thread(target=answer_half).start()
        url = f"http://127.0.0.1:{server.getsockname()[1]}/"
        with pytest.raises(FAILURES) as raised:
            Network().fetch(url)
    assert "cut partway" in Network().explain(raised.value, url)


@pytest.mark.parametrize(
    ("variables", "proxy"),
    [
        ({"HTTPS_PROXY": "proxy.test:8080"}, "http://proxy.test:8080"),
        ({"https_proxy": ' "HTTP://proxy.test/" '}, "http://proxy.test:80"),
        ({"HTTP_PROXY": "https://[::1]:3128"}, "http://[::1]:3128"),
        ({"HTTPS_PROXY": "http://a%40b:c#d@proxy.test:1"}, "http://a%40b:c%23d@proxy.test:1"),
        ({"HTTPS_PROXY": "proxy.test:1", "NO_PROXY": "other.test, .chat.test"}, None),
        ({"HTTPS_PROXY": "proxy.test:1", "NO_PROXY": "*"}, None),
        ({"HTTPS_PROXY": "proxy.test:1", "NO_PROXY": "hat.test"}, "http://proxy.test:1"),
    ],
)
def test_the_proxy_is_read_in_every_usual_form(monkeypatch, variables, proxy):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    slack = Slack("", "http://chat.test/api/")
    assert slack.client.proxy == slack.network.proxy_for("wss://wss.chat.test/link") == proxy


def test_the_systems_proxy_is_used_when_the_environment_names_none(monkeypatch):
    monkeypatch.setattr("bot.network.getproxies", lambda: {"https": "http://system.test:8080"})
    assert Network().proxy_for("wss://chat.test/") == "http://system.test:8080"
    assert Network().proxy_for("http://monitor.test/") is None


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("HTTPS_PROXY", "socks5://me:secret@proxy.test:1080"),
        ("HTTPS_PROXY", "http://proxy.test/proxy.pac"),
        ("HTTPS_PROXY", "proxy.test:99999"),
        ("SSL_CERT_FILE", "missing.pem"),
        ("SSL_CERT_FILE", __file__),
    ],
)
def test_a_setting_that_cannot_work_is_named(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(Refused, match=name) as raised:
        Slack("", "https://127.0.0.1:9/api/")
    assert "secret" not in str(raised.value)


@pytest.mark.parametrize("variable", ["HTTPS_PROXY", "HTTP_PROXY"])
def test_a_provider_outside_slack_takes_the_proxy_and_its_ca(agency, monkeypatch, variable):
    agency.proxy.login = "FS\\dana:p@ss/w:rd"
    monkeypatch.delenv("HTTPS_PROXY")
    monkeypatch.setenv(variable, f"{agency.proxy.login}@{agency.proxy.address}")
    url = f"{agency.workspace.api_url}auth.test".replace("https", "jsons")  # it answers 200
    settings = open_runtime("sqlite://", lambda: NOW, notify={"teams": url}).settings
    [address] = settings.addresses_of("teams")
    providers.deliver(settings, address, "Reminder", ["O-1"])
    assert len(agency.proxy.seen) == 1
    monkeypatch.delenv("SSL_CERT_FILE")
    with pytest.raises(providers.NotDelivered):
        providers.deliver(settings, address, "Reminder", ["O-1"])
