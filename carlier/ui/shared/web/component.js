// What Streamlit hands to a component. It calls the script again whenever Python sends new data.

/**
 * @template Data
 * @typedef {object} Mounted
 * @property {Data} data
 * @property {HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue also runs the page again
 */

export {};
