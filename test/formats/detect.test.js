import { detectFormat } from '../../src/formats/detect.js';
import { readNetwork } from '../../src/formats/read.js';

test.each([
  ['\uFEFF {"format": "ontime-network/1"}', 'json'],
  ['{"timePoints": []}', 'json'],
  ['{"format": "ontime-report/1", "files": []}', undefined],
  ['{"name": "a-package"}', undefined],
  ['# a comment\r\n\r\n  # another\r\nPropositions\n{', 'cstnud'],
  ['# Constraints {\nwords', undefined],
  ['<?xml version="1.0"?>\n<!-- <definitions> --><graphml>', 'graphml'],
  ['<!DOCTYPE graphml SYSTEM "graphml.dtd"><graphml>', 'graphml'],
  ['<!-- <graphml> --><bpmn2:definitions id="x">', 'bpmn'],
  ['<definitions xmlns="https://www.omg.org/spec/DMN/20191111/MODEL/">', undefined],
  ['<project><definitions/></project>', undefined],
  ['<!-- never closed', undefined],
  ['', undefined],
])('%j is %s', (text, format) => {
  expect(detectFormat(text)).toBe(format);
});

test.each([
  [' \n', 'The file is empty'],
  ['hello', 'This is no network'],
  ['<definitions/>', 'This is a BPMN model'],
  ['{"name": 1}', 'The format is not named'],
  ['[]', 'Expected an object, but found a list'],
])('readNetwork says what is wrong with %j', async (text, message) => {
  await expect(readNetwork(text)).rejects.toThrow(message);
});
