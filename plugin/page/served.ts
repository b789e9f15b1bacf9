/** The files that `ontime serve` was given, as the page reaches them. */
import type { ModelConfiguration } from '../../src/bpmn/configured/model-configuration.js';
import type { SourceFile } from '../../src/pipeline/options.js';
import type { FileReport } from '../../src/pipeline/report/report.js';
import type { Headed } from '../../src/pipeline/report/heading.js';

export interface Listing {
  /** What the command was given. */
  serves: 'nothing' | 'file' | 'folder';
  name: string;
  /** Tells it from another file or folder of the same name. */
  id: string;
  paths: string[];
}

/** Where a model is kept, and which version of it the page has. */
export interface Stored {
  path: string;
  version: string;
}

export type ServedVerdict = Headed & Pick<FileReport, 'summary'>;

/** The file is not as the page last saw it. */
export class ChangedMeanwhile extends Error {}

/** The file is not there. */
export class NotFound extends Error {}

async function ask(route: string, query: Record<string, string>, request?: RequestInit): Promise<Response> {
  const response = await fetch(`served/${route}?${new URLSearchParams(query)}`, request).catch(() => {
    throw new Error('The server does not answer. Start it again with "ontime serve".');
  });
  if (response.ok) return response;
  const { error } = await response.json();
  if (error.code === 'changed-meanwhile') throw new ChangedMeanwhile(error.message);
  throw error.code === 'not-found' ? new NotFound(error.message) : new Error(error.message);
}

export const listModels = async (): Promise<Listing> => (await ask('listing', {})).json();

export const fetchVerdict = async (path: string, signal: AbortSignal): Promise<ServedVerdict> =>
  (await ask('verdict', { path }, { signal })).json();

/** It has neither field if there is no configuration. `problem` is the mistake in one. */
export const fetchConfiguration = async (
  path: string,
): Promise<{ configuration?: ModelConfiguration; problem?: string }> => (await ask('configuration', { path })).json();

/** The file that defines a process which the model at `from` calls. */
export async function calledFile(process: string, from: string): Promise<SourceFile | undefined> {
  const found = await (await ask('called', { process, from })).json();
  return found.path && { ...found, bytes: (await readModelFile(found.path)).bytes };
}

export async function readModelFile(path: string): Promise<{ bytes: Uint8Array; stored: Stored }> {
  const response = await ask('file', { path });
  return {
    bytes: new Uint8Array(await response.arrayBuffer()),
    stored: { path, version: response.headers.get('etag')! },
  };
}

/** Without a version it must be a new file. */
export async function writeModelFile(bytes: Uint8Array, path: string, version?: string): Promise<Stored> {
  const condition: HeadersInit = version ? { 'If-Match': version } : { 'If-None-Match': '*' };
  const headers = { 'Content-Type': 'application/octet-stream', ...condition };
  const response = await ask('file', { path }, { method: 'PUT', headers, body: bytes as BodyInit });
  return { path, version: response.headers.get('etag')! };
}
