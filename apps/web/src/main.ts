import { messageOf } from '@ductus/core';
import { html, nothing, render, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { keyed } from 'lit/directives/keyed.js';
import { analysisOfJob } from './job.js';
import { controls, inputsOf, takeDrop } from './shell/controls.js';
import { clearStates, keptState } from './shell/kept.js';
import type { Page } from './shell/page.js';
import { results } from './shell/results.js';
import { Session } from './shell/session.js';

const PAGES: Record<string, [title: string, load: () => Promise<{ page: unknown }>]> = {
  pen: ['Pen', () => import('./jobs/pen/page.js')],
  writing: ['Gaze and writing', () => import('./jobs/writing/page.js')],
  motor: ['Motor tests', () => import('./jobs/motor/page.js')],
  handwriting: ['Handwriting', () => import('./jobs/handwriting/page.js')],
  graphology: ['Graphology', () => import('./jobs/graphology/page.js')],
  prints: ['Prints', () => import('./jobs/prints/page.js')],
  seals: ['Seals', () => import('./jobs/seals/page.js')],
  ballistics: ['Ballistics', () => import('./jobs/ballistics/page.js')],
  forms: ['Forms', () => import('./jobs/forms/page.js')],
  experiments: ['Experiments', () => import('./jobs/experiments/page.js')],
  rerun: ['Repeat a report', () => import('./jobs/rerun/page.js')],
};
const REPORT_NAME = /(\.html?|\.pdf|provenance\.json)$/i;

/** Each page keeps its work while another is shown. */
const sessions = new Map<string, Session>();
let loadFault: string | undefined;

const DIRECTORY = 'all';
let directory: TemplateResult | undefined;

function currentJob(): string {
  const job = location.hash.slice(1);
  return Object.hasOwn(PAGES, job) || job === DIRECTORY || analysisOfJob(job) ? job : 'pen';
}

const titleOf = (job: string): string =>
  job === DIRECTORY ? 'All analyses' : (analysisOfJob(job) ?? PAGES[job][0]);

async function clearWork(): Promise<void> {
  if (!confirm('Remove the files and the work of every page from this browser?')) return;
  await clearStates().catch(() => undefined);
  sessions.clear();
  location.reload();
}

function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = isDark ? 'light' : 'dark';
}

function bench(session: Session): TemplateResult {
  const { fault, progress, shown } = session;
  const status = html`<div class="card row status" role="status">
    Working
    <progress
      aria-label="Progress"
      value=${ifDefined(progress !== undefined && progress >= 0 ? progress : undefined)}
    ></progress>
    <button @click=${() => session.cancel()}>Cancel</button>
  </div>`;
  const alert = html`<div class="card stack fault" role="alert">
    <p>${fault}</p>
    <p class="row">
      <button @click=${() => session.cancel()}>Dismiss</button
      ><small
        >${shown && session.isStale ? 'Below is still your earlier result. Change a setting to try again.' : ''}</small
      >
    </p>
  </div>`;
  return html`<p>${session.page.intro}</p>
    <div class="bench" aria-busy=${progress !== undefined}>
      ${controls(session)}
      <div class="stack">${fault ? alert : nothing}${results(session)}</div>
    </div>
    ${progress === undefined ? nothing : status}`;
}

function draw(): void {
  const job = currentJob();
  const session = sessions.get(job);
  const links = [...Object.keys(PAGES), DIRECTORY].map(
    (name) =>
      html`<a href="#${name}" aria-current=${name === job ? 'page' : 'false'}>${titleOf(name)}</a>`,
  );
  document.title = `${titleOf(job)} · Ductus`;
  render(
    html`<header>
        <strong>Ductus</strong>
        <nav aria-label="Jobs">${links}</nav>
        <button @click=${switchTheme}>Light or dark</button>
      </header>
      <main>
        <h1 tabindex="-1">${titleOf(job)}</h1>
        ${session ? keyed(job, bench(session)) : (job === DIRECTORY && directory) || html`<p role="status">${loadFault ?? 'Loading…'}</p>`}
      </main>
      <footer>
        Your files and your work stay in this browser, until you clear them. A score is evidence for
        an examiner to weigh, never a verdict. <a href="licences.txt">Licences</a>
        <button @click=${clearWork}>Clear kept work</button>
      </footer>`,
    document.body,
  );
}

async function open(): Promise<void> {
  const job = currentJob();
  loadFault = undefined;
  draw();
  try {
    const general = () => import('./jobs/general/page.js');
    const analysis = analysisOfJob(job);
    if (job === DIRECTORY) directory = (await general()).directory();
    else {
      const page = analysis
        ? await (await general()).pageOf(analysis)
        : ((await PAGES[job][1]()).page as Page);
      const kept = await keptState(job);
      if (!sessions.has(job)) sessions.set(job, new Session(job, page, draw, kept));
    }
  } catch (thrown) {
    loadFault = `This page could not be loaded: ${messageOf(thrown)}`;
  }
  draw();
}

addEventListener(
  'hashchange',
  () => void open().then(() => document.querySelector('h1')?.focus({ preventScroll: true })),
);
/** A report that is dropped anywhere is repeated, on the files that come with it or else on those of the page. */
async function repeat(report: File, others: File[]): Promise<void> {
  const loaded = Object.entries(sessions.get(currentJob())?.wanted.files ?? {}).filter(
    ([name]) => name !== 'report',
  );
  const inputs =
    others.length > 0 ? others : loaded.flatMap(([, files = []]) => files.map(({ file }) => file));
  location.hash = '#rerun';
  await open();
  const session = sessions.get('rerun');
  session?.give(session.page.inputs[1], inputs);
  session?.give(session.page.inputs[0], [report]);
}

addEventListener(
  'drop',
  (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    const report = files.find(({ name }) => REPORT_NAME.test(name));
    if (!report) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    void repeat(
      report,
      files.filter((file) => file !== report),
    );
  },
  { capture: true },
);
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  const session = sessions.get(currentJob());
  // A report has been taken above, so what is dropped on its page is an input.
  if (session) takeDrop(session, inputsOf(session)[currentJob() === 'rerun' ? 1 : 0], event);
});
addEventListener('beforeunload', (event) => {
  if (
    [...sessions.values()].some(
      ({ isKept, wanted }) => !isKept && Object.keys(wanted.edits).length > 0,
    )
  )
    event.preventDefault();
});
void open();
