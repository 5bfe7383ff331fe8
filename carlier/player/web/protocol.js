// What Python and the player say to each other. ../protocol.py explains the fields.

/**
 * @typedef {object} Source
 * @property {string} link
 * @property {string} held
 * @property {boolean} pairs
 * @property {boolean} third
 */

/**
 * @typedef {object} Request
 * @property {Source} source
 * @property {string} at
 * @property {string} goal
 * @property {string[]} have
 * @property {boolean} waiting
 * @property {number} spent
 * @property {boolean} narrow
 */

/**
 * @typedef {object} Wish
 * @property {number} width
 * @property {number} height
 * @property {string} part
 * @property {string} find
 */

/**
 * @typedef {object} AtlasRequest
 * @property {Source} source
 * @property {string} at
 * @property {string} figure
 * @property {Wish} wish
 */

/**
 * @typedef {object} DetailsRequest
 * @property {Source} source
 * @property {string} at
 */

/**
 * @typedef {object} PracticeRequest
 * @property {Source} source
 * @property {(string | null)[]} answers
 * @property {boolean} narrow
 */

/**
 * @typedef {object} PracticeAtlasRequest
 * @property {PracticeRequest} practice
 * @property {string} figure
 * @property {Wish} wish
 */

/**
 * @typedef {object} OrderRequest
 * @property {Source} source
 * @property {number[]} order
 * @property {boolean} narrow
 */

/**
 * @typedef {object} OrderAtlasRequest
 * @property {OrderRequest} ordering
 * @property {Wish} wish
 */

/**
 * @typedef {object} Pane
 * @property {string} title
 * @property {number} width
 * @property {number} height
 * @property {string} find
 */

/**
 * @typedef {object} Setup
 * @property {string} lang
 * @property {Record<string, string>} labels
 * @property {Record<string, Pane>} panes
 * @property {Record<string, string>} code
 * @property {Record<string, string>} dark
 */

/**
 * @typedef {object} Spot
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
 * @property {Spot[]} spots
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
 */

/**
 * @typedef {object} Progress
 * @property {number | null} fraction
 * @property {string} text
 * @property {number} spent
 * @property {boolean} open_ended
 */

/**
 * @typedef {object} Reply
 * @property {number} [steps]
 * @property {Frame[]} [frames]
 * @property {string} [id]
 * @property {string} [notice]
 * @property {Progress} [progress]
 */

/**
 * @typedef {object} Sheet
 * @property {number} width
 * @property {number} height
 * @property {[number, number, number]} frozen
 * @property {Picture} picture
 * @property {string} legend
 */

/**
 * @typedef {object} Atlas
 * @property {Sheet[]} sheets
 * @property {string} focus
 * @property {string} part
 * @property {string[]} trail
 */

/**
 * @typedef {object} Block
 * @property {string} title
 * @property {string} html
 * @property {string} text
 */

/**
 * @typedef {object} Ask
 * @property {Record<string, string>} choices
 * @property {Record<string, string>} picks
 * @property {number} most
 * @property {boolean} repeats
 * @property {string} digits
 */

/**
 * @typedef {object} Quiz
 * @property {number} number
 * @property {Ask | null} ask
 * @property {string} at
 * @property {Record<string, Picture>} figures
 * @property {Record<string, string[]>} groups
 * @property {Record<string, string>} slots
 * @property {string[]} weak
 */

/**
 * @typedef {object} Ordering
 * @property {Record<number, string>} roles
 * @property {boolean} optimal
 * @property {Record<string, Picture>} figures
 * @property {Record<string, string[]>} groups
 * @property {Record<string, string>} slots
 */

/**
 * @typedef {object} Recording
 * @property {Setup} setup
 * @property {Frame[]} frames
 * @property {Record<string, Picture[]>} figures
 * @property {Record<string, Record<string, number>>} parcels
 */

/**
 * @typedef {object} Refusal
 * @property {string} refusal
 */

export {};
