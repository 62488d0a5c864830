// The libraries that only some formats need. A bundler takes them from here; Node uses node/libraries.cts.
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { Gunzip, gzipSync, unzipSync, unzlibSync, zipSync, zlibSync } from 'fflate';
import Papa from 'papaparse';

export const xmlLibrary = () => ({ XMLParser, XMLValidator });
export const zipLibrary = () => ({ Gunzip, gzipSync, unzipSync, unzlibSync, zipSync, zlibSync });
export const csvLibrary = () => Papa;
