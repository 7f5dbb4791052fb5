// Prints the milliseconds that a million points take. tests/bindings/bench runs it.

using System;
using System.Diagnostics;
using System.Linq;
using Curlscape;

static class Benchmark
{
    static void Main(string[] words)
    {
        const int count = 1000000;
        var random = new Random(1);
        float[] points = Enumerable.Range(0, 3 * count).Select(_ => (float)random.NextDouble() - 0.5f).ToArray();
        float[] values = new float[count], dx = new float[count], dz = new float[count];
        var vectors = new float[3 * count];
        using (Scene scene = Scene.Load(words[0]))
        {
            Time(() => scene.SampleNoise(points, values, vectors));
            Time(() => scene.SampleSurface(new ReadOnlySpan<float>(points, 0, 2 * count), values, dx, dz));
            Time(() => scene.SampleFlow(points, 0, vectors));
        }
    }

    static void Time(Action work) => Console.WriteLine(Enumerable.Range(0, 7).Min(_ =>
    {
        var watch = Stopwatch.StartNew();
        work();
        return watch.Elapsed.TotalMilliseconds;
    }));
}
