import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { cycleRule } from './scripts/cycle-rule.js';
import { layerRule } from './scripts/layer-rule.js';

export default defineConfig(
  globalIgnores(['**/dist', 'out']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    plugins: { ductus: { rules: { layers: layerRule, cycles: cycleRule } } },
    rules: {
      'ductus/layers': 'error',
      'ductus/cycles': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts', '**/*.fixture.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['packages/**'], rules: { 'no-console': 'error' } },
);
