const SMALL = 'ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ';
const LARGE = 'あいうえおつやゆよわアイウエオツヤユヨワカケ';

/** The large twin of each small kana. */
export const LARGE_KANA = new Map([...SMALL].map((small, i) => [small, LARGE[i]]));
