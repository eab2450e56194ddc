// Keeps the table in the address bar on pages without a player. Unlike st.query_params, this adds no Back entry.
export default function mount({ data }) {
  history.replaceState(history.state, "", `${location.pathname}?${data}`);
}
