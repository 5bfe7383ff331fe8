// The types of the messages that the browser reads or builds. ../protocol.py explains the fields.

/**
 * @typedef {object} RunSpec
 * @property {string} link
 * @property {string} held
 * @property {boolean} pairs
 * @property {boolean} third
 */

/**
 * @typedef {object} FramesRequest
 * @property {RunSpec} source
 * @property {string} at
 * @property {string} goal
 * @property {string} last_move
 * @property {string[]} have
 * @property {boolean} waiting
 * @property {number} spent
 * @property {Record<string, number[]>} sizes
 */

/**
 * @typedef {object} Viewport
 * @property {number} width
 * @property {number} height
 * @property {string} part
 * @property {string} find
 */

/**
 * @typedef {object} Pane
 * @property {string} title
 * @property {string} find
 */

/**
 * @typedef {object} Setup
 * @property {string} lang
 * @property {Record<string, string>} labels
 * @property {Record<string, Pane>} panes
 * @property {Record<string, string>} code
 * @property {Record<string, string>} terms
 * @property {Record<string, string>} dark
 */

/**
 * @typedef {object} Hotspot
 * @property {[number, number, number, number]} box
 * @property {string} hint
 * @property {string} [goal]
 * @property {string} [key]
 * @property {string} [opens]
 * @property {string[]} [holds]
 */

/**
 * @typedef {object} Picture
 * @property {number} width
 * @property {number} height
 * @property {string} plot
 * @property {string} alt
 * @property {Hotspot[]} spots
 */

/**
 * @typedef {object} Frame
 * @property {string} id
 * @property {string[]} names
 * @property {number} index
 * @property {string} line
 * @property {Record<string, string>} moves
 * @property {string} spoken
 * @property {Record<string, Picture>} figures
 * @property {Record<string, string[]>} groups
 * @property {Record<string, string>} slots
 * @property {Record<string, string>} terms
 */

/**
 * @typedef {object} SearchProgress
 * @property {number | null} fraction
 * @property {string} text
 * @property {number} spent
 * @property {boolean} open_ended
 */

/**
 * @typedef {object} FramesReply
 * @property {number} [steps]
 * @property {Frame[]} [frames]
 * @property {string} [id]
 * @property {string} [notice]
 * @property {SearchProgress} [progress]
 */

/**
 * @typedef {object} ChangedRun
 * @property {RunSpec} source
 * @property {string} at
 * @property {string} note
 * @property {boolean} is_final
 */

/**
 * @typedef {object} ZoomLevel
 * @property {number} width
 * @property {number} height
 * @property {[number, number, number]} frozen
 * @property {Picture} picture
 * @property {string} legend
 */

/**
 * @typedef {object} Enlargement
 * @property {ZoomLevel[]} sheets
 * @property {string} focus
 * @property {string} part
 * @property {string[]} trail
 */

/**
 * @typedef {object} DetailsSection
 * @property {string} title
 * @property {string} html
 * @property {string} text
 */

/**
 * @typedef {object} AnswerOptions
 * @property {Record<string, string>} choices
 * @property {Record<string, string>} picks
 * @property {number} most
 * @property {boolean} repeats
 * @property {string} digits
 */

/**
 * @typedef {object} PracticeState
 * @property {number} number
 * @property {AnswerOptions | null} ask
 * @property {string} at
 * @property {Record<string, Picture>} figures
 * @property {Record<string, string[]>} groups
 * @property {Record<string, string>} slots
 * @property {string[]} weak
 */

/**
 * @typedef {object} OrderResult
 * @property {Record<number, string>} roles
 * @property {boolean} optimal
 * @property {Record<string, Picture>} figures
 * @property {Record<string, string[]>} groups
 * @property {Record<string, string>} slots
 */

/**
 * @typedef {object} OfflineRun
 * @property {Setup} setup
 * @property {Frame[]} frames
 * @property {Record<string, number[]>} figures
 * @property {number[]} phone_gantt
 * @property {Record<string, Record<string, number>>} assets
 */

export {};
