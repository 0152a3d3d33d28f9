"""Made-up lines in a dispatcher's words, model-labelled. It is noon on Wednesday 7/15/2026."""

UNDERSTOOD = {
    "travel 8h needed 0600 to the fire": {"arrives": "2026-07-16T06:00:00-06:00"},
    "travel 9 hours need to be there by 1800 tomorrow": {"leaves": "2026-07-16T09:00:00-06:00"},
    "travel 8h leave 1400 arrive by 2000": {"allowed": False},
    "travel 3h leave 9:00 tonight home": {"leaves": "2026-07-15T21:00:00-06:00"},
    "travel 6h each way leave 0600": {"driving_hours": 12, "allowed": False},
    "travel 10h round trip": {"driving_hours": 10},
    "travel 550 miles at 55 mph": {"driving_hours": 10},
    "travel can one driver do 11 hours": {"allowed": False},
    "travel engine leaving the fire at 1500, 7 hr drive home": {"findings": []},
    "rest 0600-0800 next day": {"worked_hours": 26},
    "rest 0600-2330 pilot car driver": {"worked_hours": 17.5},
    "rest 14h plus 3h travel": {"worked_hours": 17},
    "rest 1800-0600 tomorrow": {"worked_hours": 12},
    "rest 0600-2200 yesterday": {"back_on": "2026-07-15T06:00:00-06:00"},
    "rest engine worked 0700 - 0100, can they start at 0800?": {"enough": False},
    "rest 20 hour shift, 10 hours off enough?": {"enough": True},
    "weight crew 5400 plus a helicopter manager": {"over": 100},
    "weight 2 crews 10400": {"within": True},
    "weight 2 crews 5400 and 5000": {"over": 100},
    "weight 20 people at 200 each plus 1400 gear": {"over": 100},
    "weight pack 22 kg": {"over": 3.5},
    "tanker 3000 liters": {"type": "Type 4"},
    "tanker how many gallons does a type 2 hold": {"type": "Type 2"},
    "helicopter type 2 800 kg": {"category": "2.1850"},
    "helicopter 212": {"type": 2},
    "helicopter 212 lb": {"category": "3.270"},
    "reserve traveled 7/8 1h": {"qualifies": True, "days_left": 7},
    "reserve 10 days left including a 7 day extension 1h": {"qualifies": False},
    "reserve 8 days left plus a 7 day extension 1h": {"qualifies": True},
    "flight exclusive use released leaving zone point to point": {"required": True},
    "flight released leaving zone p2p": {"required": None},
    "flight cwn leaving zone nonstop": {"required": None},
    "209 50 acres timber type 2 team": {"required": True},
    "209 50 hectares timber": {"required": True},
    "days 7/1 extend to 21": {"last_day": "2026-07-21"},
    "days 7/1 extend to 30": {"last_day": "2026-07-30"},
    "days traveled 6/30 +7": {"last_day": "2026-07-21"},
    "deadline utf order came in yesterday 2pm": {"due": "2026-07-16T14:00:00-06:00"},
}
REFUSED = {
    "reserve 8 days left with extension 1h": "An extension does not count",
    "rest 18h with 1h lunch": "With a break, give the shift's start and end",
    "rest 16 8": '"8"',
    "rest 14h pilot and crew": "Pilots have other limits",
    "travel 8h home 2100": "leave or arrive",
    "travel 6h both ways": '"both ways"',
    "weight crew 4000 gear 1200 total 5400": "add up to 5,200",
    "tanker 3000 lbs": '"lbs"',
    "deadline utf needed 7/25 0800": "received",
}


def test_each_line_gives_its_figure(direct):
    for line, figures in UNDERSTOOD.items():
        answer = direct.ask(line)
        assert {name: answer["data"].get(name, answer["text"]) for name in figures} == figures, line


def test_a_line_that_is_only_partly_read_gets_no_answer(direct):
    for line, said in REFUSED.items():
        answer = direct.ask(line)
        assert not answer["ok"] and said in answer["text"], line


def test_the_answer_says_back_what_it_read(direct):
    said = direct.ask("travel 5h leave 1630 home eastern time")["text"]
    assert "Wed 7/15 2330 EDT" in said
    assert "I read: driving 5 h · leaves 1630 · going home · to zone eastern" in said
