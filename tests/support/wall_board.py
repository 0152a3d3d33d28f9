"""Serving a world's wall board, and filling it."""

from datetime import datetime, timedelta

from tests.support import reports

TOKEN = "made-up+token/1"


def serve_board(world):
    """Turn the board on, and return its address as a person would type it."""
    world.bot.add_wall_board(TOKEN)
    return f"http://127.0.0.1:{world.bot.serve_health('127.0.0.1', 0)}/board?token={TOKEN}"


def open_requests(world, count):
    """Load requests for five desks, received two minutes apart. From the 1,441st, they are late."""
    rows = [
        reports.row(
            f"{'ACEOS'[n % 5]}-{n + 1}",
            received=f"{datetime(2026, 7, 15, 11, 59) - timedelta(minutes=2 * n):%m/%d/%Y %H%M}",
        )
        for n in range(count)
    ]
    reports.load(world, (reports.HEAD + "".join(rows)).encode())
