// The board, as `parvoice/_views/board.py` writes it. A name that ends in `_s` is seconds on the incident's clock.

/** @typedef {"mayday" | "emergency" | "alarm" | "question" | "none"} Sound */

/**
 * @typedef {object} Facts
 * @property {string} place
 * @property {string} air
 * @property {number | null} air_s
 * @property {string | null} task
 * @property {number | null} task_s
 */

/**
 * @typedef {object} Crew
 * @property {string} id
 * @property {string} name
 * @property {boolean} shown it is at this incident
 * @property {string} status one of `Status` in `parvoice/_incident/rules/status.py`
 * @property {string} label the status, in words
 * @property {"away" | "dispatched" | "on_scene" | "staging" | "assigned" | "inside" | "rehab" | "released"} duty
 * @property {number | null} duty_since_s
 * @property {string} tally such as "3 of 4"
 * @property {number} crew
 * @property {string | null} post the division or group that it was given
 * @property {string | null} working_in that one, or else the one where it said that it is
 * @property {boolean} supervises
 * @property {string | null} side
 * @property {number | null} floor
 * @property {string | null} area
 * @property {"command" | "accountability" | "rescue_team" | null} role
 * @property {number | null} confirmed_s
 * @property {number} at_rig how many of the crew have stayed there
 * @property {boolean} may_be_inside
 * @property {string | null} leaving_asks what to ask before it is staged, rested, freed or released
 * @property {number} inside how many are tagged in
 * @property {number | null} inside_since_s
 * @property {string[]} points where they went in
 * @property {{name: string, inside: boolean, roll: string | null}[]} members
 */
/** @typedef {Crew & Facts} Unit */

/**
 * @typedef {object} Sought
 * @property {string} id
 * @property {string} title
 * @property {number} at_s
 * @property {string} unit its name; empty if that is not known
 * @property {string[]} members
 * @property {{text: string, at_s: number | null}[]} place_parts two, if they were given at different times
 * @property {string} room
 * @property {string[]} radios the IDs that it was called from
 * @property {boolean} air_is_low
 * @property {"located" | "freed" | "out" | null} stage
 * @property {number | null} stage_s
 * @property {{id: string, title: string}[]} may_join the panels that may be about the same person
 * @property {string} first_place empty unless they have moved
 * @property {string[]} crew_mates
 * @property {string[]} texts
 * @property {boolean} full_count_since
 * @property {{text: string, at_s: number | null}[]} steps
 */
/** @typedef {Sought & Facts} Search */
/** @typedef {Search & {mayday: number, sounding: boolean, sure: boolean, say: string}} Mayday */

/**
 * @typedef {object} Evacuation
 * @property {number} at_s
 * @property {string | null} alert the id of its alarm, until that has been seen
 * @property {string} order its id, to call it a false alarm by
 * @property {string[]} inside the names of the crews that are not known to be out
 */

/**
 * @typedef {object} Alert
 * @property {string} id
 * @property {number} at_s
 * @property {string} kind
 * @property {boolean} alarm it is no mere reminder, and is not over
 * @property {boolean} sounding
 * @property {boolean} acknowledged
 * @property {boolean} may_be_false a person may call it a false alarm
 * @property {string} text
 * @property {string} say
 */

/**
 * @typedef {object} Line A transmission.
 * @property {number} seq
 * @property {number} at_s
 * @property {number} seconds
 * @property {string} written
 * @property {string} meaning
 * @property {string} kind
 * @property {string[]} topics
 * @property {string | null} unit
 * @property {string[]} units
 * @property {number | null} count
 * @property {boolean} sure
 * @property {string | null} doubt
 * @property {boolean} marked it may tell of trouble
 * @property {{small: string, large: string} | null} ears what each wrote, if they differ
 * @property {boolean} own parvoice said it
 * @property {string | null} clip
 * @property {string | null} review
 * @property {string | null} corrected_text
 * @property {number | null} correction
 * @property {number} [logged_s] of a line that a search found
 */

/**
 * @typedef {object} Put
 * @property {"hazard" | "concern" | "unlisted" | "reply" | "release" | "timer" | "words"} asks
 * @property {string} question
 * @property {string} say
 * @property {string | null} accept the label of its button; null if it cannot be accepted
 * @property {string} dismiss
 * @property {"unit" | "count" | null} needs
 * @property {boolean} sounding
 */
/** @typedef {Line & Put} Question */

/**
 * @typedef {object} Par
 * @property {number} number
 * @property {"open" | "suspended" | "complete" | "incomplete"} state
 * @property {boolean} by_name
 * @property {boolean} face_to_face the policy wants it so
 * @property {string | null} post null for a PAR of everyone
 * @property {boolean} outdated it is over, and a mayday, an evacuation or a hazard has come since
 * @property {number} units
 * @property {string[]} lacking
 * @property {string[]} not_asked
 * @property {string | null} outstanding
 */

/**
 * @typedef {object} Timer The dispatcher's.
 * @property {{minutes: number, due_s: number, given_s: number | null, say: string} | null} notice until Command copies it
 * @property {number | null} next_notice_s
 * @property {number | null} put_off_s until when the reminder of a PAR that is due is silent
 * @property {boolean} takes_commands_par there is no unit to ask, so Command's word meets the clock
 * @property {boolean} stopped
 * @property {string} stopping_note
 */

/**
 * @typedef {object} Standing What the overview has of each incident.
 * @property {number} now
 * @property {number} seq
 * @property {string} name
 * @property {string} policy
 * @property {number | null} ended_s
 * @property {Sound} sound
 * @property {{state: string, deadline_s: number | null, due_s: number | null}} clock
 * @property {string | null} number the department's own
 * @property {Timer} timer
 * @property {Par | null} par
 * @property {{kind: string, unit: string | null, text: string, say: string} | null} prompt
 * @property {Mayday[]} maydays
 * @property {Evacuation | null} evacuation
 * @property {Search[]} searches
 * @property {Alert[]} alerts
 * @property {Question[]} offers
 * @property {string[]} troubled each crew whose tile is loud, though no alarm or panel tells of it
 */
/** @typedef {Standing & {incident: number, title: string, general: boolean, hears_nothing: boolean, talkgroups: string[], on_scene: number}} Incident */

/**
 * @typedef {object} Source
 * @property {string} label
 * @property {number | null} last_heard_s how long ago
 * @property {string | null} level
 * @property {number | null} level_db
 * @property {number | null} meter_db
 * @property {string | null} fault
 * @property {boolean} finished it is a recording, and has been played to its end
 */

/**
 * @typedef {object} Live
 * @property {number} incident
 * @property {Incident[]} incidents
 * @property {string[]} talkgroups
 * @property {string[]} heard_talkgroups
 * @property {string[]} policies
 * @property {{id: string, name: string, incident: number | null, staffed: boolean}[]} roster
 * @property {Source[]} sources
 * @property {boolean} can_sound the distress signal
 * @property {boolean} can_transmit
 * @property {boolean} hands_free
 * @property {boolean} transmitting
 * @property {boolean} horn
 */

/** @typedef {{post: string, side?: string, floor?: number, area?: string, task?: string}} Post As `assign` takes it. */

/**
 * @typedef {object} Done An act.
 * @property {number} seq
 * @property {number} at_s
 * @property {string} by
 * @property {string} text
 * @property {boolean} undone
 * @property {string | null} undone_by
 * @property {boolean} may_undo
 */

/** @typedef {{id: string, name: string, is_sized: boolean, has_come: boolean}} Dispatched */

/**
 * @typedef {object} Details
 * @property {{call: string | null, channel: string | null, units: Dispatched[]}} dispatch
 * @property {string | null} started
 * @property {Unit[]} units
 * @property {Post[]} posts those in use, and the usual ones
 * @property {string[]} tasks
 * @property {number | null} inside_warning_s
 * @property {Line[]} transcript
 * @property {Done[]} actions
 * @property {Record<string, string>} roles
 * @property {number | null} level
 * @property {number | null} incident_type
 * @property {string | null} strategy
 * @property {string | null} freshest
 * @property {Live} [live] absent in a replay
 */
/** @typedef {Standing & Details} Board */

/** @typedef {{at_s: number, kind: "par" | "mayday" | "alarm", text: string}} Mark */

export {};
