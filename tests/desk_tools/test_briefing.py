from bot.demo.cast import BEN, CORA, DANA, MAIN, OVERHEAD, SAM


def sections(answer):
    return {one["heading"].split(" by")[0]: one["lines"] for one in answer["data"]["sections"]}


def hand_over(person, values):
    person.click(person.mob("brief"), "Add notes and hand over")
    return person.send(values)


def test_the_draft_sorts_what_is_open_and_what_was_logged(direct):
    for line in (
        "utf MT-FNF-567 O-1 received 50h ago",
        "utf MT-FNF-567 E-2 received 40h ago",
        "utf MT-FNF-567 O-3",
        "log Ridge Hotshots left for MT-FNF-567",
        "log the lat long on the order is wrong",
    ):
        direct.ask(line)
    drafted = sections(direct.ask("brief"))
    assert [[line[:3] for line in drafted[name]] for name in ("Overdue", "Due", "Also open")] == [
        ["O-1"],
        ["E-2"],
        ["O-3"],
    ]
    [moved], [logged] = drafted["National resources"], drafted["Logged"]
    assert "Hotshots" in moved and "lat long" in logged
    assert sections(direct.ask("brief overhed"))["Due"] == []


def test_filling_a_national_resource_counts_as_a_move(world, dana):
    dana.mob("utf MT-FNF-567 C-4 CRW1")
    dana.click(world.card(MAIN), "Can fill")
    dana.click(world.card(MAIN), "Filled")
    [latest] = sections(world.ask("brief"))["National resources"]
    assert "marked it filled" in latest


def test_only_the_on_coming_shift_acknowledges(world, dana, ben):
    refused = hand_over(dana, {"Problems": "Caterer is late", "On-coming dispatcher": SAM.id})
    assert "not a dispatcher" in refused.errors["On-coming dispatcher"]
    dana.send({"On-coming dispatcher": BEN.id})
    card = world.card(MAIN)
    dana.click(card, "Acknowledge briefing")
    assert "You are going off" in dana.told.shown
    ben.click(world.card(BEN), "Acknowledge briefing")
    assert "Ben Cole, acknowledged Wed 7/15 1200" in card.shown and "Caterer is late" in card.shown
    assert "Caterer is late" in world.ask("brief last")["text"]
    world.advance(hours=12)
    assert not world.reminders(MAIN)
    assert "Caterer is late" in sections(world.ask("brief"))["Notes in the last briefing"][0]


def test_what_was_handed_over_stays_as_it_stood_and_unread_it_is_nudged(world, dana):
    dana.mob("utf MT-FNF-567 O-1")
    hand_over(dana, {})
    dana.click(world.card(OVERHEAD), "Filled")
    world.advance(minutes=30)
    assert "O-1" in world.card(MAIN).shown
    assert "Nobody has acknowledged" in world.reminders(MAIN)[0].shown


def test_a_scheduled_briefing_takes_notes_and_passes_them_on_if_nobody_reads_it(make_world):
    world = make_world(shifts={"changes": ["0700", "1900"], "brief_before": "30m"})
    world.advance(hours=6, minutes=29)
    assert not world.cards(MAIN)
    world.advance(minutes=1)
    hand_over(world.person(DANA), {"Anything else": "Keys are in the drawer"})
    [first] = world.cards(MAIN)
    assert "Keys are in the drawer" in first.shown
    world.restart(days=2)
    _, second = world.cards(MAIN)
    assert "Replaced" in first.shown and "Keys are in the drawer" in second.shown
    world.person(CORA).click(second, "Acknowledge briefing")
    assert "Cora Diaz, acknowledged" in second.shown


def test_a_busy_center_gets_the_soonest_and_a_count(direct):
    for n in range(1, 15):
        direct.ask(f"utf MT-FNF-567 O-{n} received {30 + n}h ago")
    shown = direct.ask("brief")["text"]
    assert "(14)" in shown and "O-14 " in shown and "And 2 more" in shown


def test_any_workflows_open_approval_is_listed_as_waiting(direct):
    direct.person(DANA).send_form(
        "name.start",
        incident="MT-FNF-567",
        name="Lena Marsh",
        position="HECM (T)",
        priority=True,
        host_list_tried=True,
        employment="federal",
        dispatch_center="ID-BDC",
        confirmed_with="her supervisor",
        needed="7/19 0800",
    )
    [waiting] = sections(direct.ask("brief"))["Waiting for approval"]
    assert "Marsh" in waiting


def test_no_briefing_is_scheduled_on_the_heels_of_a_handover(make_world):
    world = make_world(shifts={"changes": ["0100", "1300"], "brief_before": "15m"})
    hand_over(world.person(DANA), {})
    world.advance(minutes=45)
    [card] = world.cards(MAIN)
    assert "Replaced" not in card.shown
