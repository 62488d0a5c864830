import analyses from '#manifest' with { type: 'json' };
import ballisticMatch from '@ductus/ballistic-match/package.json' with { type: 'json' };
import core from '@ductus/core/package.json' with { type: 'json' };
import devices from '@ductus/devices/package.json' with { type: 'json' };
import experiments from '@ductus/experiments/package.json' with { type: 'json' };
import figures from '@ductus/figures/package.json' with { type: 'json' };
import graphologyRules from '@ductus/graphology-rules/package.json' with { type: 'json' };
import graphometry from '@ductus/graphometry/package.json' with { type: 'json' };
import imageForensics from '@ductus/image-forensics/package.json' with { type: 'json' };
import imaging from '@ductus/imaging/package.json' with { type: 'json' };
import inkForms from '@ductus/ink-forms/package.json' with { type: 'json' };
import ioFormats from '@ductus/io-formats/package.json' with { type: 'json' };
import kinematics from '@ductus/kinematics/package.json' with { type: 'json' };
import spectral from '@ductus/spectral/package.json' with { type: 'json' };

/** The version of each package that a result can depend on. */
export const VERSIONS: Readonly<Record<string, string>> = {
  '@ductus/analyses': analyses.version,
  '@ductus/ballistic-match': ballisticMatch.version,
  '@ductus/core': core.version,
  '@ductus/devices': devices.version,
  '@ductus/experiments': experiments.version,
  '@ductus/figures': figures.version,
  '@ductus/graphology-rules': graphologyRules.version,
  '@ductus/graphometry': graphometry.version,
  '@ductus/image-forensics': imageForensics.version,
  '@ductus/imaging': imaging.version,
  '@ductus/ink-forms': inkForms.version,
  '@ductus/io-formats': ioFormats.version,
  '@ductus/kinematics': kinematics.version,
  '@ductus/spectral': spectral.version,
};
