export function Footer({ actionLog }: { actionLog(): string }) {
  function save() {
    const href = URL.createObjectURL(new Blob([actionLog()], { type: 'application/jsonl' }));
    Object.assign(document.createElement('a'), { href, download: 'conduit.jsonl' }).click();
    URL.revokeObjectURL(href);
  }
  return (
    <footer>
      <div className="container">
        <span>RealWorld’s Conduit, built with Detent.</span>
        <button className="btn btn-sm" onClick={save}>
          Save the action log
        </button>
      </div>
    </footer>
  );
}
