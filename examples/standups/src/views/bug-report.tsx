/** Saves every action of this session as a file, which `detent replay` and `detent to-test` read. */
export function BugReport({ actionLog }: { actionLog(): string }) {
  function download() {
    const link = document.createElement('a');
    link.download = 'standups-bug-report.jsonl';
    link.href = URL.createObjectURL(new Blob([actionLog()], { type: 'application/jsonl' }));
    link.click();
    // Safari reads the blob some time after the click.
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  return (
    <footer className="bug-report">
      <button className="link" onClick={download} aria-describedby="bug-report-note">
        Download a bug report
      </button>
      <span id="bug-report-note">It includes your standups and transcripts.</span>
    </footer>
  );
}
