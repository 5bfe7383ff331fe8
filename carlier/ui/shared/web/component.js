// What Streamlit hands to a component. It calls the script again whenever Python sends new data.

/**
 * @template Data
 * @typedef {object} Component
 * @property {Data} data
 * @property {HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue also runs the page again
 */

/**
 * What a component returns, for Streamlit to call when it leaves the page. Streamlit also calls it
 * when new data overtake a call, and then the component must carry on.
 * @param {HTMLElement} root
 * @param {() => void} close
 */
export function whenGone(root, close) {
  return () => setTimeout(() => root.isConnected || close());
}
