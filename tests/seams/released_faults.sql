-- Written by release 1d4d449, at three centers. All people and incidents are made up.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE cards (
	record_id INTEGER NOT NULL, 
	audience TEXT NOT NULL, 
	channel TEXT, 
	ts TEXT, 
	PRIMARY KEY (record_id, audience), 
	FOREIGN KEY(record_id) REFERENCES records (id)
);
INSERT INTO "cards" VALUES(1,'desk:teams',NULL,NULL);
INSERT INTO "cards" VALUES(2,'desk:overhead',NULL,NULL);
INSERT INTO "cards" VALUES(3,'desk:teams',NULL,NULL);
INSERT INTO "cards" VALUES(4,'desk:teams',NULL,NULL);
INSERT INTO "cards" VALUES(5,'desk:teams',NULL,NULL);
INSERT INTO "cards" VALUES(6,'desk:teams',NULL,NULL);
INSERT INTO "cards" VALUES(7,'desk:teams',NULL,NULL);
INSERT INTO "cards" VALUES(8,'desk:teams',NULL,NULL);
INSERT INTO "cards" VALUES(9,'desk:teams',NULL,NULL);
INSERT INTO "cards" VALUES(10,'desk:teams',NULL,NULL);
INSERT INTO "cards" VALUES(11,'desk:overhead',NULL,NULL);
INSERT INTO "cards" VALUES(12,'desk:overhead',NULL,NULL);
INSERT INTO "cards" VALUES(13,'desk:overhead',NULL,NULL);
INSERT INTO "cards" VALUES(14,'desk:overhead',NULL,NULL);
INSERT INTO "cards" VALUES(15,'desk:overhead',NULL,NULL);
INSERT INTO "cards" VALUES(16,'desk:overhead',NULL,NULL);
INSERT INTO "cards" VALUES(17,'desk:overhead',NULL,NULL);
CREATE TABLE facts (
	scope TEXT NOT NULL, 
	name TEXT NOT NULL, 
	value JSON NOT NULL, 
	PRIMARY KEY (scope, name)
);
INSERT INTO "facts" VALUES('national','teams-revision','"1cdd0f67444f40b2a54108242cf47864"');
INSERT INTO "facts" VALUES('national','teams','[{"name": "North 1", "area": "North", "type": "cimt", "ic": "", "code": "AN", "listed_on": null, "available_on": null, "substitutes": 0, "elsewhere": {"2026": 0}}, {"name": "North 2", "area": "North", "type": "cimt", "ic": "", "code": "AN", "listed_on": null, "available_on": null, "substitutes": 0, "elsewhere": {"2026": 0}}, {"name": "South 1", "area": "South", "type": "cimt", "ic": "", "code": "AN", "listed_on": null, "available_on": null, "substitutes": 0, "elsewhere": {"2026": 0}}, {"name": "South 2", "area": "South", "type": "cimt", "ic": "", "code": "AN", "listed_on": null, "available_on": null, "substitutes": 0, "elsewhere": {"2026": 0}}, {"name": "East 1", "area": "East", "type": "cimt", "ic": "", "code": "AN", "listed_on": null, "available_on": null, "substitutes": 0, "elsewhere": {"2026": 0}}, {"name": "East 2", "area": "East", "type": "cimt", "ic": "", "code": "AN", "listed_on": null, "available_on": null, "substitutes": 0, "elsewhere": {"2026": 0}}, {"name": "West 1", "area": "West", "type": "cimt", "ic": "", "code": "AN", "listed_on": null, "available_on": null, "substitutes": 0, "elsewhere": {"2026": 0}}, {"name": "West 2", "area": "West", "type": "cimt", "ic": "", "code": "AN", "listed_on": null, "available_on": null, "substitutes": 0, "elsewhere": {"2026": 0}}, {"name": "Hills 1", "area": "Hills", "type": "cimt", "ic": "", "code": "AN", "listed_on": null, "available_on": null, "substitutes": 0, "elsewhere": {"2026": 0}}, {"name": "Hills 2", "area": "Hills", "type": "cimt", "ic": "", "code": "AN", "listed_on": null, "available_on": null, "substitutes": 0, "elsewhere": {"2026": 0}}, {"name": "Coast 1", "area": "Coast", "type": "cimt", "ic": "", "code": "AN", "listed_on": null, "available_on": null, "substitutes": 0, "elsewhere": {"2026": 0}}, {"name": "Coast 2", "area": "Coast", "type": "cimt", "ic": "", "code": "AN", "listed_on": null, "available_on": null, "substitutes": 0, "elsewhere": {"2026": 0}}]');
CREATE TABLE incidents (
	id INTEGER NOT NULL, 
	unit TEXT NOT NULL, 
	local TEXT NOT NULL, 
	year INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	search TEXT NOT NULL, 
	details JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "incidents" VALUES(1,'MT-FNF','000567',2026,'','2026 mt fnf 000567 mtfnf','{}');
INSERT INTO "incidents" VALUES(2,'ID-BOF','000410',2026,'','2026 id bof 000410 idbof','{}');
INSERT INTO "incidents" VALUES(3,'MT-LNF','000088',2026,'','2026 mt lnf 000088 mtlnf','{}');
INSERT INTO "incidents" VALUES(4,'MT-FNF','567-CANON-CREEK',2026,'','2026 mt fnf 567 canon creek mtfnf','{}');
CREATE TABLE listings (
	list TEXT NOT NULL, 
	code TEXT NOT NULL, 
	name TEXT NOT NULL, 
	search TEXT NOT NULL, 
	details JSON NOT NULL, 
	PRIMARY KEY (list, code)
);
CREATE TABLE log (
	id INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	center TEXT NOT NULL, 
	desk TEXT, 
	record_id INTEGER, 
	incident_id INTEGER, 
	version INTEGER, 
	actor_id TEXT NOT NULL, 
	actor_name TEXT NOT NULL, 
	on_behalf_of TEXT NOT NULL, 
	action TEXT NOT NULL, 
	note TEXT NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(record_id) REFERENCES records (id), 
	FOREIGN KEY(incident_id) REFERENCES incidents (id)
);
INSERT INTO "log" VALUES(1,'2026-07-15 18:00:00.000000','ID-NIC',NULL,NULL,NULL,NULL,'U0COD','Cora Diaz','','added North 1 of North to the team board','');
INSERT INTO "log" VALUES(2,'2026-07-15 18:00:00.000000','ID-NIC',NULL,NULL,NULL,NULL,'U0COD','Cora Diaz','','added North 2 of North to the team board','');
INSERT INTO "log" VALUES(3,'2026-07-15 18:00:00.000000','ID-NIC',NULL,NULL,NULL,NULL,'U0COD','Cora Diaz','','added South 1 of South to the team board','');
INSERT INTO "log" VALUES(4,'2026-07-15 18:00:00.000000','ID-NIC',NULL,NULL,NULL,NULL,'U0COD','Cora Diaz','','added South 2 of South to the team board','');
INSERT INTO "log" VALUES(5,'2026-07-15 18:00:00.000000','ID-NIC',NULL,NULL,NULL,NULL,'U0COD','Cora Diaz','','added East 1 of East to the team board','');
INSERT INTO "log" VALUES(6,'2026-07-15 18:00:00.000000','ID-NIC',NULL,NULL,NULL,NULL,'U0COD','Cora Diaz','','added East 2 of East to the team board','');
INSERT INTO "log" VALUES(7,'2026-07-15 18:00:00.000000','ID-NIC',NULL,NULL,NULL,NULL,'U0COD','Cora Diaz','','added West 1 of West to the team board','');
INSERT INTO "log" VALUES(8,'2026-07-15 18:00:00.000000','ID-NIC',NULL,NULL,NULL,NULL,'U0COD','Cora Diaz','','added West 2 of West to the team board','');
INSERT INTO "log" VALUES(9,'2026-07-15 18:00:00.000000','ID-NIC',NULL,NULL,NULL,NULL,'U0COD','Cora Diaz','','added Hills 1 of Hills to the team board','');
INSERT INTO "log" VALUES(10,'2026-07-15 18:00:00.000000','ID-NIC',NULL,NULL,NULL,NULL,'U0COD','Cora Diaz','','added Hills 2 of Hills to the team board','');
INSERT INTO "log" VALUES(11,'2026-07-15 18:00:00.000000','ID-NIC',NULL,NULL,NULL,NULL,'U0COD','Cora Diaz','','added Coast 1 of Coast to the team board','');
INSERT INTO "log" VALUES(12,'2026-07-15 18:00:00.000000','ID-NIC',NULL,NULL,NULL,NULL,'U0COD','Cora Diaz','','added Coast 2 of Coast to the team board','');
INSERT INTO "log" VALUES(13,'2026-07-15 18:00:00.000000','ID-NIC','teams',1,1,1,'U0COD','Cora Diaz','','ordered it','Needed in Plains Thu 7/16 1800 MDT. Plains has no team of its own. North is up: it is next on the national rotation.');
INSERT INTO "log" VALUES(14,'2026-07-15 18:00:00.000000','ID-NIC','overhead',2,1,1,'U0COD','Cora Diaz','','started the clock','received Wed 7/15 1200 MDT');
INSERT INTO "log" VALUES(15,'2026-07-15 18:00:00.000000','ID-NIC','overhead',2,1,2,'U0COD','Cora Diaz','','returned it UTF','None free');
INSERT INTO "log" VALUES(16,'2026-07-15 18:00:00.000000','MT-KIC','teams',3,1,1,'U0COD','Cora Diaz','','ordered it','Needed in Plains Thu 7/16 1800 MDT. Plains has no team of its own. South is up: it is next on the national rotation.');
INSERT INTO "log" VALUES(17,'2026-07-15 18:00:00.000000','MT-NRC','teams',4,1,1,'U0COD','Cora Diaz','','ordered it','Needed in Plains Thu 7/16 1800 MDT. Plains has no team of its own. East is up: it is next on the national rotation.');
INSERT INTO "log" VALUES(18,'2026-07-15 18:00:00.000000','ID-NIC','teams',5,1,1,'U0COD','Cora Diaz','','ordered it','Needed in Plains Thu 7/16 1800 MDT. Plains has no team of its own. West is up: it is next on the national rotation.');
INSERT INTO "log" VALUES(19,'2026-07-15 18:00:00.000000','ID-NIC','teams',6,2,1,'U0COD','Cora Diaz','','ordered it','Needed in Plains Thu 7/16 1800 MDT. Plains has no team of its own. Hills is up: it is next on the national rotation.');
INSERT INTO "log" VALUES(20,'2026-07-15 18:00:00.000000','ID-NIC','teams',7,2,1,'U0COD','Cora Diaz','','started tracking it','day 1 Thu 7/16');
INSERT INTO "log" VALUES(21,'2026-07-15 18:00:00.000000','ID-NIC','teams',6,2,2,'U0COD','Cora Diaz','','filled it with Hills 1','day 1 Thu 7/16');
INSERT INTO "log" VALUES(22,'2026-07-15 18:00:00.000000','MT-KIC','teams',8,2,1,'U0COD','Cora Diaz','','started tracking it','day 1 Thu 7/16');
INSERT INTO "log" VALUES(23,'2026-07-15 18:00:00.000000','ID-NIC','teams',9,3,1,'U0COD','Cora Diaz','','ordered it','Needed in Plains Thu 7/16 1800 MDT. Plains has no team of its own. Coast is up: it is next on the national rotation.');
INSERT INTO "log" VALUES(24,'2026-07-15 18:00:00.000000','ID-NIC','teams',10,3,1,'U0COD','Cora Diaz','','started tracking it','day 1 Thu 7/16');
INSERT INTO "log" VALUES(25,'2026-07-15 18:00:00.000000','ID-NIC','teams',9,3,2,'U0COD','Cora Diaz','','filled it with Coast 1','day 1 Thu 7/16');
INSERT INTO "log" VALUES(26,'2026-07-15 18:00:00.000000','ID-NIC','teams',10,3,2,'U0COD','Cora Diaz','','corrected name from Coast 1 to Coast Team One','');
INSERT INTO "log" VALUES(27,'2026-07-15 18:00:00.000000','MT-KIC','overhead',11,1,1,'U0COD','Cora Diaz','','started the clock','received Wed 7/15 1200 MDT');
INSERT INTO "log" VALUES(28,'2026-07-15 18:00:00.000000','MT-KIC','overhead',12,4,1,'U0COD','Cora Diaz','','started the clock','received Wed 7/15 1200 MDT');
INSERT INTO "log" VALUES(29,'2026-07-15 18:00:00.000000','MT-KIC','overhead',13,1,1,'U0COD','Cora Diaz','','started the clock','received Wed 7/15 1200 MDT');
INSERT INTO "log" VALUES(30,'2026-07-15 18:00:00.000000','MT-NRC','overhead',14,1,1,'U0COD','Cora Diaz','','started the clock','received Wed 7/15 1200 MDT');
INSERT INTO "log" VALUES(31,'2026-07-15 18:00:00.000000','ID-NIC','overhead',15,1,1,'U0COD','Cora Diaz','','started the clock','received Wed 7/15 1200 MDT');
INSERT INTO "log" VALUES(32,'2026-07-15 18:00:00.000000','ID-NIC','overhead',15,1,2,'U0COD','Cora Diaz','','marked it filled','');
INSERT INTO "log" VALUES(33,'2026-07-15 18:00:00.000000','MT-KIC','overhead',16,1,1,'U0COD','Cora Diaz','','started the clock','received Wed 7/15 1200 MDT');
INSERT INTO "log" VALUES(34,'2026-07-15 18:00:00.000000','ID-NIC','overhead',17,1,1,'U0COD','Cora Diaz','','started the clock','received Wed 7/15 1200 MDT');
INSERT INTO "log" VALUES(35,'2026-07-15 18:00:00.000000','ID-NIC','overhead',17,1,2,'U0COD','Cora Diaz','','returned it UTF','None free');
CREATE TABLE outbox (
	id INTEGER NOT NULL, 
	"key" TEXT NOT NULL, 
	slot TEXT, 
	revision INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	priority INTEGER NOT NULL, 
	center TEXT NOT NULL, 
	audience TEXT NOT NULL, 
	record_id INTEGER, 
	payload JSON NOT NULL, 
	content BLOB, 
	created_at DATETIME NOT NULL, 
	not_before DATETIME, 
	leased_until DATETIME, 
	unsure_since DATETIME, 
	attempts INTEGER NOT NULL, 
	last_error TEXT, 
	PRIMARY KEY (id), 
	FOREIGN KEY(record_id) REFERENCES records (id)
);
CREATE TABLE records (
	id INTEGER NOT NULL, 
	center TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	"key" TEXT, 
	incident_id INTEGER, 
	request TEXT, 
	subject TEXT, 
	status TEXT NOT NULL, 
	is_open BOOLEAN NOT NULL, 
	due_at DATETIME, 
	state TEXT NOT NULL, 
	version INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(incident_id) REFERENCES incidents (id)
);
INSERT INTO "records" VALUES(1,'ID-NIC','team-order','team-order 2026-MT-FNF-000567 O-1',1,'O-1',NULL,'calling',1,'2026-07-17 00:00:00.000000','{"status":"calling","type":"cimt","purpose":"fire","area":"Plains","needed":"2026-07-17T00:00:00Z","rationale":"","chain":null,"threat":null,"calls":[{"basis":"own-area","area":"Plains","team":"","at":"2026-07-15T18:00:00Z","takes_turn":false,"directed":"","result":"unable","answered_at":"2026-07-15T18:00:00Z","answered_for":"","reason":"It had said so before the order came.","relisted":false},{"basis":"rotation","area":"North","team":"","at":"2026-07-15T18:00:00Z","takes_turn":true,"directed":"","result":null,"answered_at":null,"answered_for":"","reason":"","relisted":false}],"fill":null,"coordinated_with":"","reason":""}',1,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(2,'ID-NIC','request','request 2026-MT-FNF-000567 O-1',1,'O-1',NULL,'utf',0,NULL,'{"status":"utf","received":"2026-07-15T18:00:00Z","needed":null,"position":"","reason":"None free","earlier":["open"],"extra_until":null,"extra_agreed_by":"","reorder_of":"","reordered_as":"","placed_here":false}',2,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(3,'MT-KIC','team-order','team-order 2026-MT-FNF-000567 O-2',1,'O-2',NULL,'calling',1,'2026-07-17 00:00:00.000000','{"status":"calling","type":"cimt","purpose":"fire","area":"Plains","needed":"2026-07-17T00:00:00Z","rationale":"","chain":null,"threat":null,"calls":[{"basis":"own-area","area":"Plains","team":"","at":"2026-07-15T18:00:00Z","takes_turn":false,"directed":"","result":"unable","answered_at":"2026-07-15T18:00:00Z","answered_for":"","reason":"It had said so before the order came.","relisted":false},{"basis":"rotation","area":"South","team":"","at":"2026-07-15T18:00:00Z","takes_turn":true,"directed":"","result":null,"answered_at":null,"answered_for":"","reason":"","relisted":false}],"fill":null,"coordinated_with":"","reason":""}',1,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(4,'MT-NRC','team-order','team-order 2026-MT-FNF-000567 O-2',1,'O-2',NULL,'calling',1,'2026-07-17 00:00:00.000000','{"status":"calling","type":"cimt","purpose":"fire","area":"Plains","needed":"2026-07-17T00:00:00Z","rationale":"","chain":null,"threat":null,"calls":[{"basis":"own-area","area":"Plains","team":"","at":"2026-07-15T18:00:00Z","takes_turn":false,"directed":"","result":"unable","answered_at":"2026-07-15T18:00:00Z","answered_for":"","reason":"It had said so before the order came.","relisted":false},{"basis":"rotation","area":"East","team":"","at":"2026-07-15T18:00:00Z","takes_turn":true,"directed":"","result":null,"answered_at":null,"answered_for":"","reason":"","relisted":false}],"fill":null,"coordinated_with":"","reason":""}',1,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(5,'ID-NIC','team-order','team-order 2026-MT-FNF-000567 O-2',1,'O-2',NULL,'calling',1,'2026-07-17 00:00:00.000000','{"status":"calling","type":"cimt","purpose":"fire","area":"Plains","needed":"2026-07-17T00:00:00Z","rationale":"","chain":null,"threat":null,"calls":[{"basis":"own-area","area":"Plains","team":"","at":"2026-07-15T18:00:00Z","takes_turn":false,"directed":"","result":"unable","answered_at":"2026-07-15T18:00:00Z","answered_for":"","reason":"It had said so before the order came.","relisted":false},{"basis":"rotation","area":"West","team":"","at":"2026-07-15T18:00:00Z","takes_turn":true,"directed":"","result":null,"answered_at":null,"answered_for":"","reason":"","relisted":false}],"fill":null,"coordinated_with":"","reason":""}',1,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(6,'ID-NIC','team-order','team-order 2026-ID-BOF-000410 O-3',2,'O-3','hills 1','filled',0,NULL,'{"status":"filled","type":"cimt","purpose":"fire","area":"Plains","needed":"2026-07-17T00:00:00Z","rationale":"","chain":null,"threat":null,"calls":[{"basis":"own-area","area":"Plains","team":"","at":"2026-07-15T18:00:00Z","takes_turn":false,"directed":"","result":"unable","answered_at":"2026-07-15T18:00:00Z","answered_for":"","reason":"It had said so before the order came.","relisted":false},{"basis":"rotation","area":"Hills","team":"","at":"2026-07-15T18:00:00Z","takes_turn":true,"directed":"","result":"filled","answered_at":"2026-07-15T18:00:00Z","answered_for":"Hills 1","reason":"","relisted":false}],"fill":{"team":"Hills 1","at":"2026-07-15T18:00:00Z","assignment":7,"center":"ID-NIC"},"coordinated_with":"","reason":""}',2,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(7,'ID-NIC','assignment','assignment 2026-ID-BOF-000410 O-3 2026-07-16 hills 1',2,'O-3','hills 1','assigned',1,'2026-07-29 15:00:00.000000','{"status":"assigned","name":"Hills 1","resource":"cimt","position":"","home_unit":"","employment":"federal","mission":"fire","remote":false,"first_day":"2026-07-16","length":14,"days_off":[],"extensions":0,"asking":null,"signed_by":{},"earlier_orders":[],"earlier_keys":[],"released_on":null,"released_at":null,"home":null,"reason":"","preposition":false,"needed":"2026-07-17T00:00:00Z","rest_until":null,"rest_changed_by":""}',1,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(8,'MT-KIC','assignment','assignment 2026-ID-BOF-000410 O-3 2026-07-16 hills 1',2,'O-3','hills 1','assigned',1,'2026-07-29 15:00:00.000000','{"status":"assigned","name":"Hills 1","resource":"cimt","position":"","home_unit":"","employment":"federal","mission":"fire","remote":false,"first_day":"2026-07-16","length":14,"days_off":[],"extensions":0,"asking":null,"signed_by":{},"earlier_orders":[],"earlier_keys":[],"released_on":null,"released_at":null,"home":null,"reason":"","preposition":false,"needed":null,"rest_until":null,"rest_changed_by":""}',1,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(9,'ID-NIC','team-order','team-order 2026-MT-LNF-000088 O-4',3,'O-4','coast 1','filled',0,NULL,'{"status":"filled","type":"cimt","purpose":"fire","area":"Plains","needed":"2026-07-17T00:00:00Z","rationale":"","chain":null,"threat":null,"calls":[{"basis":"own-area","area":"Plains","team":"","at":"2026-07-15T18:00:00Z","takes_turn":false,"directed":"","result":"unable","answered_at":"2026-07-15T18:00:00Z","answered_for":"","reason":"It had said so before the order came.","relisted":false},{"basis":"rotation","area":"Coast","team":"","at":"2026-07-15T18:00:00Z","takes_turn":true,"directed":"","result":"filled","answered_at":"2026-07-15T18:00:00Z","answered_for":"Coast 1","reason":"","relisted":false}],"fill":{"team":"Coast 1","at":"2026-07-15T18:00:00Z","assignment":10,"center":"ID-NIC"},"coordinated_with":"","reason":""}',2,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(10,'ID-NIC','assignment','assignment 2026-MT-LNF-000088 O-4 2026-07-16 coast team one',3,'O-4','coast team one','assigned',1,'2026-07-29 15:00:00.000000','{"status":"assigned","name":"Coast Team One","resource":"cimt","position":"","home_unit":"","employment":"federal","mission":"fire","remote":false,"first_day":"2026-07-16","length":14,"days_off":[],"extensions":0,"asking":null,"signed_by":{},"earlier_orders":[],"earlier_keys":[],"released_on":null,"released_at":null,"home":null,"reason":"","preposition":false,"needed":"2026-07-17T00:00:00Z","rest_until":null,"rest_changed_by":""}',2,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(11,'MT-KIC','request','request 2026-MT-FNF-000567 O-10',1,'O-10',NULL,'open',1,'2026-07-17 18:00:00.000000','{"status":"open","received":"2026-07-15T18:00:00Z","needed":null,"position":"DIVS","reason":"","earlier":[],"extra_until":null,"extra_agreed_by":"","reorder_of":"","reordered_as":"","placed_here":false}',1,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(12,'MT-KIC','request','request 2026-MT-FNF-567-CANON-CREEK O-11',4,'O-11',NULL,'open',1,'2026-07-17 18:00:00.000000','{"status":"open","received":"2026-07-15T18:00:00Z","needed":null,"position":"TFLD","reason":"","earlier":[],"extra_until":null,"extra_agreed_by":"","reorder_of":"","reordered_as":"","placed_here":false}',1,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(13,'MT-KIC','request','request 2026-MT-FNF-000567 O-12',1,'O-12',NULL,'open',1,'2026-07-17 18:00:00.000000','{"status":"open","received":"2026-07-15T18:00:00Z","needed":null,"position":"","reason":"","earlier":[],"extra_until":null,"extra_agreed_by":"","reorder_of":"","reordered_as":"","placed_here":false}',1,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(14,'MT-NRC','request','request 2026-MT-FNF-000567 O-12',1,'O-12',NULL,'open',1,'2026-07-17 18:00:00.000000','{"status":"open","received":"2026-07-15T18:00:00Z","needed":null,"position":"","reason":"","earlier":[],"extra_until":null,"extra_agreed_by":"","reorder_of":"","reordered_as":"","placed_here":false}',1,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(15,'ID-NIC','request','request 2026-MT-FNF-000567 O-12',1,'O-12',NULL,'filled',0,NULL,'{"status":"filled","received":"2026-07-15T18:00:00Z","needed":null,"position":"","reason":"","earlier":["open"],"extra_until":null,"extra_agreed_by":"","reorder_of":"","reordered_as":"","placed_here":false}',2,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(16,'MT-KIC','request','request 2026-MT-FNF-000567 O-13',1,'O-13',NULL,'open',1,'2026-07-17 18:00:00.000000','{"status":"open","received":"2026-07-15T18:00:00Z","needed":null,"position":"","reason":"","earlier":[],"extra_until":null,"extra_agreed_by":"","reorder_of":"","reordered_as":"","placed_here":false}',1,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
INSERT INTO "records" VALUES(17,'ID-NIC','request','request 2026-MT-FNF-000567 O-13',1,'O-13',NULL,'utf',0,NULL,'{"status":"utf","received":"2026-07-15T18:00:00Z","needed":null,"position":"","reason":"None free","earlier":["open"],"extra_until":null,"extra_agreed_by":"","reorder_of":"","reordered_as":"","placed_here":false}',2,'2026-07-15 18:00:00.000000','2026-07-15 18:00:00.000000');
CREATE TABLE reminders (
	record_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	center TEXT NOT NULL, 
	audience TEXT NOT NULL, 
	due_at DATETIME NOT NULL, 
	next_at DATETIME, 
	message_key TEXT, 
	acknowledged_by TEXT, 
	PRIMARY KEY (record_id, name), 
	FOREIGN KEY(record_id) REFERENCES records (id)
);
INSERT INTO "reminders" VALUES(1,'needed','ID-NIC','desk:teams','2026-07-17 00:00:00.000000','2026-07-16 00:00:00.000000',NULL,NULL);
INSERT INTO "reminders" VALUES(3,'needed','MT-KIC','desk:teams','2026-07-17 00:00:00.000000','2026-07-16 00:00:00.000000',NULL,NULL);
INSERT INTO "reminders" VALUES(4,'needed','MT-NRC','desk:teams','2026-07-17 00:00:00.000000','2026-07-16 00:00:00.000000',NULL,NULL);
INSERT INTO "reminders" VALUES(5,'needed','ID-NIC','desk:teams','2026-07-17 00:00:00.000000','2026-07-16 00:00:00.000000',NULL,NULL);
INSERT INTO "reminders" VALUES(7,'last-day','ID-NIC','desk:teams','2026-07-29 15:00:00.000000','2026-07-25 15:00:00.000000',NULL,NULL);
INSERT INTO "reminders" VALUES(8,'last-day','MT-KIC','desk:teams','2026-07-29 15:00:00.000000','2026-07-25 15:00:00.000000',NULL,NULL);
INSERT INTO "reminders" VALUES(10,'last-day','ID-NIC','desk:teams','2026-07-29 15:00:00.000000','2026-07-25 15:00:00.000000',NULL,NULL);
INSERT INTO "reminders" VALUES(11,'utf','MT-KIC','desk:overhead','2026-07-17 18:00:00.000000','2026-07-16 18:00:00.000000',NULL,NULL);
INSERT INTO "reminders" VALUES(12,'utf','MT-KIC','desk:overhead','2026-07-17 18:00:00.000000','2026-07-16 18:00:00.000000',NULL,NULL);
INSERT INTO "reminders" VALUES(13,'utf','MT-KIC','desk:overhead','2026-07-17 18:00:00.000000','2026-07-16 18:00:00.000000',NULL,NULL);
INSERT INTO "reminders" VALUES(14,'utf','MT-NRC','desk:overhead','2026-07-17 18:00:00.000000','2026-07-16 18:00:00.000000',NULL,NULL);
INSERT INTO "reminders" VALUES(16,'utf','MT-KIC','desk:overhead','2026-07-17 18:00:00.000000','2026-07-16 18:00:00.000000',NULL,NULL);
CREATE TABLE rotation_weeks (
	rotation TEXT NOT NULL, 
	thursday DATE NOT NULL, 
	entries JSON NOT NULL, 
	PRIMARY KEY (rotation, thursday)
);
INSERT INTO "rotation_weeks" VALUES('national','2026-07-09','["North", "South", "East", "West", "Hills", "Coast"]');
INSERT INTO "rotation_weeks" VALUES('national','2026-07-16','["North", "South", "East", "West", "Hills", "Coast"]');
INSERT INTO "rotation_weeks" VALUES('national','2026-07-23','["North", "South", "East", "West", "Hills", "Coast"]');
INSERT INTO "rotation_weeks" VALUES('national','2026-07-30','["North", "South", "East", "West", "Hills", "Coast"]');
CREATE TABLE routines (
	center TEXT NOT NULL, 
	name TEXT NOT NULL, 
	next_at DATETIME NOT NULL, 
	PRIMARY KEY (center, name)
);
CREATE TABLE seen_events (
	id TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	PRIMARY KEY (id)
);
ANALYZE "sqlite_master";
INSERT INTO "sqlite_stat1" VALUES('records','records_by_key','1000000 50000 1');
INSERT INTO "sqlite_stat1" VALUES('records','records_by_kind','1000000 50000 2000 100');
INSERT INTO "sqlite_stat1" VALUES('records','records_by_due','1000000 50000 2');
INSERT INTO "sqlite_stat1" VALUES('records','records_by_incident','1000000 50 1');
INSERT INTO "sqlite_stat1" VALUES('records','records_by_request','1000000 200');
INSERT INTO "sqlite_stat1" VALUES('records','records_by_subject','1000000 2');
CREATE INDEX incidents_by_age ON incidents (year, id, search);
CREATE UNIQUE INDEX incidents_by_number ON incidents (unit, local, year);
CREATE INDEX records_by_due ON records (center, due_at);
CREATE INDEX records_by_incident ON records (incident_id, request, center, is_open);
CREATE UNIQUE INDEX records_by_key ON records (center, "key");
CREATE INDEX records_by_kind ON records (center, kind, is_open);
CREATE INDEX records_by_request ON records (request);
CREATE INDEX records_by_subject ON records (subject) WHERE subject IS NOT NULL;
CREATE INDEX log_by_incident ON log (incident_id);
CREATE INDEX log_by_record ON log (record_id);
CREATE INDEX log_by_time ON log (center, at);
CREATE INDEX reminders_by_audience ON reminders (audience);
CREATE INDEX reminders_by_message ON reminders (message_key) WHERE message_key IS NOT NULL;
CREATE INDEX reminders_by_time ON reminders (next_at);
CREATE INDEX outbox_by_audience ON outbox (center, audience, priority, id);
CREATE UNIQUE INDEX outbox_by_key ON outbox ("key");
CREATE UNIQUE INDEX outbox_by_slot ON outbox (slot);
CREATE TRIGGER log_no_update BEFORE update ON log BEGIN SELECT RAISE(ABORT, 'The log is append-only. Add a correction as a new entry.'); END;
CREATE TRIGGER log_no_delete BEFORE delete ON log BEGIN SELECT RAISE(ABORT, 'The log is append-only. Add a correction as a new entry.'); END;
COMMIT;
