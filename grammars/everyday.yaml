# More words that may stand in a sure reply. Trouble is never said the same way twice, so it is the harmless words that
# are listed. Leave out any word that a crew in trouble would need: no part of the body, no injury, nothing that traps.
# A word also stands for its plural. The recognisers are not offered these, so that they turn no garbled word into one.

words:
  everyday_work: |  # like `about_the_work`
    siding|trim|shingle|sheathing|sheetrock|lath|tile|carpet|flooring|molding|cabinet|counter|furniture|couch|sofa|mattress|dresser|stove|oven
    dryer|washer|furnace|boiler|heater|fireplace|flue|chimney|duct|ductwork|breaker|outlet|valve|shutoff|propane|electrical|utility|hvac
    foyer|entry|entrance|entryway|doorway|vestibule|corridor|den|pantry|laundry|loft|suite|unit|wing|aisle|dock|bay|breezeway|carport|patio
    step|stoop|stair|stairway|staircase|gable|dormer|ridge|peak|skylight|scuttle|bulkhead|crawlspace|crawl|space|storefront|showroom
    barn|silo|trailer|home|residence|dwelling|church|school|shop|plant|complex|property|premises|address|block|intersection|road|avenue|lane
    parking|lot|field|grass|fence|gate|tree|brush|hay|dumpster|trash|pond|creek|hill|flank|perimeter|backyard|courtyard
    basket|platform|pedestal|tip|boom|outrigger|tailboard|bumper|cab|apparatus|pumper|tanker|tender|tower|quint|squad
    plug|crosslay|preconnect|booster|deuce|bundle|wye|manifold|connection|fdc|riser|intake|discharge|relay|shuttle|draft|flow|gallon|gpm|ldh
    cover|runner|tool|bar|can|extinguisher|generator|cord|reel|imager|tic|radio|gear|equipment|cache|kit|bag|stokes|cribbing|spreader|cutter
    decon|recycle|recycling|drink|breather|rest|fluids|gatorade|coffee|vitals|cascade|refill|pool|base|resource|reserve|manpower|sector|division
    ember|hotspot|smolder|smoldering|haze|char|origin|seat|pocket|glow|reading|level|rekindle|watch|benchmark|size|recon|survey|lap|push
    catching|dressing|flaking|humping|hooking|tying|connecting|charging|draining|filling|refilling|dumping|relaying|wrapping|repacking
    stripping|shoveling|shovelling|tarping|covering|soaking|washing|dousing|spraying|cooling|extinguishing|sifting|removing|clearing|sweeping
    ventilating|raising|placing|positioning|repositioning|lowering|bedding|securing|shutting|metering|investigating|inspecting|sounding
    walking|watching|helping|grabbing|taking|sitting|waiting|awaiting|hydrate|rehabbing|regrouping|relieving|returning|proceeding|descending
    exiting|entering|gearing|masking|preparing|putting|getting|bringing|using|keeping|maintaining|establishing|conducting|performing
  everyday: |  # like `harmless`
    battalion|control|hello|sure|yup|positive|certainly|indeed|thankfully|luckily|anyway|however|apologies|speaking|answering|loud|roger|wilco
    lou|loo|lt|capt|skipper|brother|buddy|folks|boys|lads|gang|fellas|troops|bunch|souls|bodies|men|noses|helmets|riders|complement
    every|entire|whole|single|those|these|them|own|including|included|plus|strong|assigned|tally
    tired|beat|thirsty|dirty|sweaty|soaked|muddy|dry|warm|happy|healthy|peachy|perfect|excellent|decent|nice|nicely|golden|squared|away|secure
    us|ice|huh|drinking|riding|makes|solo
    smoky|hazy|quiet|calm|steady|stable|normal|routine|slow|slowly|easy|busy|minor|minimal|small|large|big|long|lazy
    beside|next|alongside|behind|around|across|opposite|close|nearby|end|edge|middle|center|base|upper|lower
    left|straight|ahead|onto|within|during|while|after|since|already|soon|shortly|momentarily|presently|yet|moment|minute
    place|spot|view|sight|eyes|contact|voice|touch|way|part|thing|stuff|point|plan|order|word|message|traffic|channel
    take|took|bring|brought|put|get|gets|grab|finish|start|started|head|headed|move|moved|come|came|see|look|looks|looking|stand|remain|remaining
    being|having|hooked|parked|posted|positioned|stationed|established|placed|raised|thrown|laid|forced|searched|swept
    extinguished|contained|controlled|handled|wrapped|changed|swapped|refilled|rested|hydrated|relieved|verified|reported|advised|requested
    appreciate|whenever|wherever|whatever|eventually|possible|able|twice|additional|further|spare|enough|quite|very|fairly
    first|third|fourth|fifth|sixth|main|thousand|hundred|approximately|roughly|green|quarter|quarters
  grave: |  # the reader may vouch for a word that is on no list, but never for one of these
    ankle|arm|blood|bone|chest|face|finger|foot|heart|hip|leg|lung|neck|rib|shoulder|skin|spine|throat|wrist|pulse
    bleeding|bleed|broke|broken|burned|burnt|burning|choking|concussion|coughing|cramping|dazed|dizzy|dying|dead|faint|fainted|injury
    limping|nauseous|pain|puking|vomiting|seizing|sick|sprained|twisted|unconscious|woozy|wound|wounded|exhausted|shocked|zapped|cpr|ems|medic
    trap|trapped|pinned|stuck|caught|snagged|tangled|buried|blocked|jammed|wedged|stranded|surrounded|separated|disoriented|confused|scattered
    fall|fallen|falling|dropped|slipped|sinking|sagging|leaning|bulging|cracking|cracked|spongy|soft|unstable|shaking|failing|failed|burst
    arcing|energized|live|leak|leaking|melting|melted|cooking|roasting|bail|bailing|jump|jumping|escaping|hurry|quick|quickly|emergency
    trouble|problem|bad|worse|worst|wrong|dangerous|scared|panic|panicking|empty|mask|facepiece|regulator|breathe|bell|pass|debris
    ambulance|hospital|paramedic|oxygen|aid|rescue|pile|rubble|heap|beam|joist|ledge|shaft|pit|rit|stayed|leaving
  good_state: |  # a sure reply may say only this of the fire, the building or a tool: "the gas is off"
    out|off|down|up|open|clear|clean|good|fine|ok|great|solid|safe|light|moderate|negative|complete|completed|done|finished|set|ready|full
    knocked|darkened|darkening|extinguished|contained|controlled|under|lifting|improving|clearing|better|cool|cold|wet|smoky|warm|holding
    secured|charged|stretched|flowing|working|operating|established|vented|cut|forced|opened|raised|placed|thrown|searched|cleared|underway
    green|knock|pushed|confined|cooling|tenable|shut|killed|pulled|mopped|wetted|soaked|intact|sound|dry
