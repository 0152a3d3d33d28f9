import pytest

from bot.config import load_settings
from standards.findings import Refused

CENTER = "centers:\n  - {unit: ID-NIC, time_zone: America/Boise, desks: {default: C0MAIN}}\n"


def multiplied(each_level):
    """Thirty anchors, each of which uses the one before it."""
    levels = [f"a{n}: &a{n} {each_level.replace('*', f'*a{n - 1}')}" for n in range(1, 30)]
    return "\n".join(["a0: &a0 {x: 1}", *levels])


HOSTILE = {
    "lists": ("admins: " + "[" * 3000 + "]" * 3000, "nested over 20 deep"),
    "unclosed": ("admins: " + "{a: " * 3000, "nested over 20 deep"),
    "dashes": ("admins:\n" + "- " * 3000 + "x", "nested over 20 deep"),
    "indents": ("".join(f"{' ' * n}a:\n" for n in range(100)), "nested over 20 deep"),
    "aliases": (multiplied("[*, *, *, *, *, *, *, *]"), "too many values"),
    "merges": (multiplied("{<<: [*, *, *, *, *, *, *, *]}"), "too many values"),
    "deep aliases": (multiplied("[[[[[[[[[[*]]]]]]]]]]"), "nested over 20 deep"),
    "itself": ("admins: &a [*a]", "alias .* inside"),
    "large": ("# " + "x" * 1_000_000, "over 1 MB"),
}


@pytest.mark.parametrize("kind", HOSTILE)
def test_a_file_built_to_stall_the_reader_is_refused_in_one_sentence(tmp_path, kind):
    text, cause = HOSTILE[kind]
    path = tmp_path / "app.yaml"
    path.write_text(CENTER + text)
    with pytest.raises(Refused, match=cause):
        load_settings(path)


def test_an_ordinary_alias_and_an_unquoted_phone_number_are_read(tmp_path):
    path = tmp_path / "app.yaml"
    path.write_text(
        "admins: &staff [U0COD]\n"
        + CENTER.replace("desks", "coordinators: *staff, desks")
        + "notify:\n  sms: json://${HOST}/{to}\ncontacts:\n  U0COD: {sms: 12085550101}\n"
    )
    settings = load_settings(path)
    assert settings.centers[0].coordinators == ("U0COD",)
    assert settings.contacts["U0COD"]["sms"].get_secret_value() == "12085550101"
