declare module 'ml-knn' {
  export default class KNN {
    constructor(
      points: number[][],
      labels: number[],
      options: { k: number; distance: (a: number[], b: number[]) => number },
    );
    predict(point: number[]): number;
  }
}
