// The libraries that only some formats need. A bundler takes them from here; Node uses node/libraries.cts.
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { Gunzip, gzipSync, unzipSync, unzlibSync, zipSync, zlibSync } from 'fflate';
import Papa from 'papaparse';

const XML = { XMLParser, XMLValidator };
const ZIP = { Gunzip, gzipSync, unzipSync, unzlibSync, zipSync, zlibSync };

export const xmlLibrary = (): typeof XML => XML;
export const zipLibrary = (): typeof ZIP => ZIP;
export const csvLibrary = (): typeof Papa => Papa;
