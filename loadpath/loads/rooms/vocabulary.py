"""The words that name rooms. Data only, model-labelled; `terms` does the reading.

Each list is one string of entries parted by commas. Case and accents do not matter, and an English plural
need not be listed. A word with two meanings goes under the heavier one. `corridor` and `retail` stand for
their first floor keys too.
"""

ENGLISH = {
    "office": """office, off, ofc, offc, workspace, work space, workstation, work area, workroom, work room,
        open plan, cubicle, coworking, admin, administration, administrative, manager, mgr, director, officer,
        secretary, supervisor, principal, conference, conf, meeting, mtg, boardroom, board room, huddle,
        team, interview, seminar, training, collab, collaboration, focus, phone room, phone booth, study,
        break, breakroom, breakout, staff room, staffroom, kitchenette, tea point, copy, copier""",
    "residential": """bedroom, bedrm, bdrm, bed, living, family room, great room, sitting room, den,
        apartment, apt, dwelling, residential, dorm, dormitory, sleeping, domestic kitchen""",
    "hotel_room": """guest room, guestroom, guest rm, guest suite, hotel room, hotel suite, hotel residence,
        king room, queen room, king suite""",
    "classroom": "classroom, class room, class rm, clrm, classrm, teaching, kindergarten",
    "hospital_room": "patient, inpatient, ward",
    "operating_room": """operating room, operating rm, operating theatre, operating theater, surgery, exam,
        examination, treatment, procedure, recovery, icu, first aid, healing""",
    "laboratory": "lab, laboratory",
    "corridor": "corridor, corr, hallway, passage, passageway, circulation, walkway, aisle",
    "lobby": """lobby, hall, foyer, vestibule, vest, entry, entrance, entryway, reception, waiting, airlock,
        air lock, anteroom, mudroom, mud room""",
    "stairs": "stair, stairway, stairwell, staircase, landing, escalator, fire escape",
    "assembly": """assembly, auditorium, theater, theatre, cinema, lecture, ballroom, banquet, multipurpose,
        multi purpose, event, function room, prefunction, pre function, exhibit, exhibition, gallery, museum,
        chapel, church, sanctuary, worship, prayer, courtroom, court room, lounge, atrium, concourse, mall,
        commons, community, clubhouse, club room, clubroom, amenity, game room, bleacher, council chamber,
        conference hall, conference center, conference centre, meeting hall, great hall, main hall,
        hotel lobby, fellowship, social hall, bingo, parish hall, cafetorium, mpr, night club, nightclub,
        nave, plaza""",
    "assembly_fixed_seats": "fixed seat, fixed seating",
    "stage": "stage, backstage",
    "dining": "dining, restaurant, cafeteria, cafe, canteen, bar, bistro, food court, mess, coffee shop",
    "kitchen": "kitchen, kitch, servery, scullery, bakery, food prep, dishwashing, cooking",
    "gymnasium": """gym, gymnasium, fitness, exercise, aerobic, dance, yoga, weight room, sports hall,
        weight training, strength training, athletic, basketball""",
    "retail": "retail, shop, sales floor, sales area, showroom, boutique, mercantile",
    "library_reading": "reading",
    "library_stacks": "library, stacks, book stack, archive, book room, bookroom, media center, media centre",
    "storage": """storage, stor, strg, store, storeroom, stock, stockroom, supply, closet, clo, clos, wic,
        walk in, wardrobe, cupboard, pantry, linen, janitor, janitorial, jan, custodial, custodian, cleaner,
        cleaning, housekeeping, file, filing, records, mail, mailroom, trash, waste, refuse, garbage,
        recycling, recycle, recycl, recyc, bike, bicycle, luggage, cellar, sto""",
    "storage_heavy": """warehouse, heavy storage, cold storage, cold room, freezer, loading, receiving,
        shipping, high density storage, compact shelving, mobile shelving, pallet, vault""",
    "manufacturing_light": """manufacturing, factory, production, fabrication, workshop, work shop,
        wood shop, metal shop, machine shop, auto shop, paint shop, print shop, repair shop,
        maintenance shop, assembly line, service garage, repair garage, maintenance garage""",
    "manufacturing_heavy": "heavy manufacturing, foundry",
    "mechanical": """mechanical, mech, mep, electrical, electric, elec, elect, boiler, furnace, chiller,
        pump, fan, hvac, ahu, plant, plantroom, machine, machinery, equipment, equip, generator, transformer,
        switchgear, switch room, switchroom, substation, ups, battery, sprinkler, water heater, meter room,
        utility, util, laundry, riser, shaft, chase, elevator, elev, lift, hoistway, emr, mri""",
    "computer_room": """server, data, datacenter, computer room, it, idf, mdf, telecom, telecommunication,
        tele, comm, communications, network""",
    "restroom": """restroom, rest room, rr, toilet, tlt, wc, w c, water closet, washroom, lavatory, lav,
        bathroom, bath, ensuite, en suite, powder, shower, shwr, men, women, gents, ladies, locker, changing,
        dressing""",
    "parking": "parking, parking deck, garage, car park, carpark, carport",
    "balcony": "balcony, deck, porch, veranda, verandah, loggia",
    "roof_terrace": "terrace, patio, roof deck, rooftop deck",
    "roof_garden": "roof garden, rooftop garden, green roof",
    "attic": "attic",
    "roof": "roof, rooftop",
}

GERMAN = {
    "office": """büro, besprechung, konferenz, sitzung, seminar, schulung, sekretariat, verwaltung, arbeit,
        arbeitsplatz, arbeitsplätze, pause, teeküche, lehrer, kopier""",
    "residential": """wohnen, wohn, wohnung, wohnküche, schlafen, schlaf, kind, kinderzimmer, eltern,
        wohnzimmer""",
    "hotel_room": "hotelzimmer, gästezimmer",
    "classroom": "klasse, unterricht",
    "hospital_room": "patienten, betten, kranken",
    "operating_room": "op saal, operationssaal, behandlung, untersuchung",
    "laboratory": "labor",
    "corridor": "flur, gang, korridor, diele",
    "lobby": "eingang, eingangshalle, empfang, windfang, vorraum, warte, schleuse",
    "stairs": "treppe, treppenhaus, stiege, stiegenhaus",
    "assembly": "saal, aula, veranstaltung, versammlung, ausstellung, mehrzweck, galerie, aufenthalt",
    "stage": "bühne",
    "dining": "kantine, mensa, speise, essen, esszimmer, essbereich, gastraum",
    "kitchen": "küche, kochen",
    "gymnasium": "turnhalle, sporthalle, gymnastik",
    "retail": "verkauf, laden",
    "library_reading": "lesesaal, leseraum",
    "library_stacks": "bibliothek, bücherei, archiv",
    "storage": """lager, abstell, abstellraum, putz, putzmittel, pumi, vorrat, speisekammer, keller, müll,
        abfall, fahrrad, akten, ankleide""",
    "storage_heavy": "lagerhalle, anlieferung, kühlraum",
    "manufacturing_light": "werkstatt, produktion, fertigung",
    "mechanical": """technik, heizung, heiz, heizzentrale, lüftung, kälte, elektro, elt, rlt, nshv, bmz,
        trafo, hausanschluss, verteilung, maschinen, batterie, aufzug, schacht, hwr, hauswirtschaft,
        waschküche""",
    "computer_room": "edv, rechenzentrum",
    "restroom": "toilette, toiletten, bad, badezimmer, dusche, duschen, duschbad, sanitär, umkleide, wasch",
    "parking": "parkhaus, parkdeck, stellplatz, stellplätze",
    "balcony": "balkon",
    "roof_terrace": "terrasse",
    "roof_garden": "dachgarten",
    "attic": "dachboden, spitzboden, dachraum",
    "roof": "dach",
}

DUTCH = {
    "office": "kantoor, vergader, overleg, werkkamer, spreekkamer",
    "residential": "woon, slaap, woning, woonkeuken, appartement",
    "hotel_room": "hotelkamer",
    "classroom": "klaslokaal, leslokaal",
    "operating_room": "operatiekamer, behandel",
    "laboratory": "laboratorium",
    "corridor": "overloop, verkeersruimte",
    "lobby": "hal, entree, receptie, wacht",
    "stairs": "trap, trappenhuis",
    "assembly": "zaal",
    "dining": "eetkamer",
    "kitchen": "keuken",
    "gymnasium": "gymzaal, sportzaal, sporthal",
    "retail": "winkel",
    "library_stacks": "bibliotheek, archief",
    "storage": "berging, berg, opslag, kast, werkkast, kelder, bijkeuken, fietsenstalling",
    "storage_heavy": "magazijn",
    "manufacturing_light": "werkplaats",
    "mechanical": "techniek, technische, installatie, meterkast, wasruimte",
    "restroom": "badkamer, douche, kleed",
    "parking": "parkeren",
    "roof_terrace": "terras",
    "attic": "zolder",
    "roof": "dak",
}

FRENCH = {
    "office": "bureau, bureaux, réunion",
    "residential": "chambre, séjour, logement",
    "classroom": "classe",
    "operating_room": "bloc opératoire",
    "laboratory": "laboratoire",
    "corridor": "couloir, dégagement",
    "lobby": "accueil, attente",
    "stairs": "escalier, palier",
    "assembly": "salon, amphithéâtre, polyvalente",
    "dining": "salle à manger, cantine, réfectoire",
    "kitchen": "cuisine",
    "gymnasium": "gymnase",
    "library_stacks": "bibliothèque",
    "storage": "stockage, rangement, dépôt, magasin, débarras, cellier, placard, ménage",
    "storage_heavy": "entrepôt, chambre froide",
    "manufacturing_light": "atelier",
    "mechanical": "technique, chaufferie, ascenseur, gaine, buanderie",
    "computer_room": "serveur",
    "restroom": "sanitaire, salle de bain, salle d eau, sdb, vestiaire",
    "parking": "stationnement",
    "balcony": "balcon",
    "attic": "combles, grenier",
    "roof": "toiture",
}

SPANISH = {
    "office": "oficina, despacho, reuniones, sala de juntas",
    "residential": "dormitorio, recámara, habitación, estar, vivienda",
    "operating_room": "quirófano",
    "laboratory": "laboratorio",
    "corridor": "pasillo, corredor, distribuidor",
    "lobby": "vestíbulo, recepción, recibidor, entrada, espera",
    "stairs": "escalera",
    "assembly": "auditorio",
    "dining": "comedor, restaurante",
    "kitchen": "cocina",
    "gymnasium": "gimnasio",
    "retail": "tienda, local comercial",
    "library_stacks": "biblioteca, archivo",
    "storage": "almacén, bodega, trastero, depósito, despensa, limpieza",
    "manufacturing_light": "taller",
    "mechanical": "máquinas, instalaciones, calderas, ascensor, lavadero, lavandería",
    "restroom": "baño, aseo, sanitario, vestuario",
    "parking": "garaje, aparcamiento, estacionamiento",
    "roof_terrace": "terraza, azotea",
    "roof": "cubierta",
}

CHINESE = {
    "office": "办公, 辦公, 会议室, 會議室",
    "residential": "卧室, 臥室, 主卧, 次卧, 客厅, 客廳, 起居室, 宿舍",
    "hotel_room": "客房",
    "classroom": "教室",
    "hospital_room": "病房",
    "operating_room": "手术室",
    "laboratory": "实验室, 實驗室",
    "corridor": "走廊, 走道, 过道",
    "lobby": "门厅, 大厅, 大堂, 前室, 电梯厅",
    "stairs": "楼梯, 樓梯",
    "assembly": "报告厅, 礼堂, 多功能厅",
    "dining": "餐厅, 餐廳, 食堂",
    "kitchen": "厨房, 廚房",
    "retail": "商铺, 商店",
    "library_stacks": "书库, 档案室",
    "storage": "储藏, 儲藏, 库房",
    "storage_heavy": "仓库, 倉庫",
    "mechanical": "机房, 機房, 配电, 设备间",
    "restroom": "卫生间, 洗手间, 厕所, 廁所",
    "parking": "车库, 停车",
    "balcony": "阳台, 陽台",
    "roof_terrace": "露台",
    "roof": "屋面",
}

LANGUAGES = (ENGLISH, GERMAN, DUTCH, FRENCH, SPANISH, CHINESE)

# English nouns that settle the use when they come last, even after a heavier word: "Warehouse Office".
HEAD_NOUNS = """office, ofc, manager, mgr, director, supervisor, classroom, corridor, corr, hallway, lobby,
    vestibule, stair, stairway, stairwell, restroom, toilet, rr, reading, fixed seat, fixed seating"""

# Words after which a name starts afresh, so that no head noun reaches across: "Storage for Offices".
JOINERS = "and, or, for, to, of, at, with, near"

# German and Dutch endings that give a compound its meaning, whatever comes first: "Gruppenbüro".
COMPOUND_HEADS = """büro, flur, lager, archiv, küche, saal, treppe, treppenhaus, garage, technik, schacht,
    aufzug, verteilung, werkstatt, labor, keller, terrasse, balkon, eingang, toilette, umkleide, wohnung,
    bibliothek, kantoor, zaal, berging, keuken, terras"""

# Endings that only mean "room", and leave the meaning to what comes first: "Besprechungsraum".
ROOM_ENDINGS = """raum, räume, zimmer, bereich, fläche, kammer, halle, zentrale, zone, ruimte, kamer, room"""
LINKING_LETTERS = ("", "s", "n", "en")

# Entries that look like a word above, or like a compound, and are not.
FALSE_FRIENDS = "drop off, off site, villager, collabor"

# Uses that the table lacks and that weigh more than a light room named beside them: "Truck Parking".
UNTABULATED = "truck, lorry, bus, lkw, apparatus, pool, tank, x ray, xray, imaging, helipad"

# Rooms that belong to a bedroom wherever there are bedrooms.
EN_SUITE = """bathroom, bath, ensuite, en suite, wardrobe, wic, bad, badezimmer, duschbad, ankleide,
    badkamer, salle de bain, salle d eau, sdb"""

# Rooms that are light in a home and heavier anywhere else.
DOMESTIC = """hall, hallway, foyer, entry, entryway, mudroom, mud room, kitchen, kitch, kitchenette, scullery,
    pantry, dining, lounge, study, utility, util, laundry, closet, clo, clos, walk in, cupboard, linen,
    dressing, powder, shower, toilet, wc, w c, water closet, gallery, balcony, deck, porch, loggia,
    flur, diele, gang, windfang, küche, kochen, essen, esszimmer, essbereich, galerie, dusche, abstell,
    abstellraum, speisekammer, vorrat, hwr, hauswirtschaft, arbeit, balkon,
    hal, entree, overloop, keuken, bijkeuken, eetkamer, kast, berging, meterkast, wasruimte, douche,
    couloir, dégagement, cuisine, salon, salle à manger, cellier, placard, buanderie, balcon,
    pasillo, distribuidor, recibidor, cocina, comedor, despensa, lavadero, baño, aseo,
    厨房, 廚房, 餐厅, 餐廳, 卫生间, 过道, 阳台, 陽台"""

# Words that say a room is not part of one home: "Common Laundry".
SHARED = """common, communal, shared, public, commercial, catering, staff, main, central, building, resident,
    residents, tenant, service, men, women, gemeinschaft, allgemein, gemeenschappelijke, commun, commune,
    común, 公共"""
