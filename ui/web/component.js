// The Streamlit component of one canvas. It is sent with every scene, so it only hands over to mount.js.

/** @import { Component } from "./types.js" */

/** @param {Component} component */
export default function (component) {
  const attach = () => window.dormfair?.attach(component);
  if (window.dormfair) {
    attach();
  } else {
    window.addEventListener("dormfair-ready", attach, { once: true });
  }
  return () => {
    window.removeEventListener("dormfair-ready", attach);
    window.dormfair?.detach(component);
  };
}
