// Compares the C# binding with the command line. tests/bindings/check runs it under Mono.

using System;
using System.Diagnostics;
using System.Globalization;
using System.Linq;
using System.Runtime.InteropServices;
using Curlscape;

static class BindingTests
{
    [StructLayout(LayoutKind.Sequential)]
    struct Vector3 { public float X, Y, Z; }

    static int passed, failed;

    static int Main()
    {
        using (Scene scene = Scene.Load("summits"))
        {
            Points(scene);
            Chunks(scene);
            Errors(scene);
            NothingIsAllocated(scene);
        }
        Planet();
        Settings();
        MovingParticles();
        Console.WriteLine($"C#: {passed} passed, {failed} failed");
        return failed == 0 ? 0 : 1;
    }

    static void Points(Scene scene)
    {
        float[] value = new float[1], dx = new float[1], dz = new float[1];
        var vector = new Vector3[1];
        scene.SampleNoise(new[] { 0.25f, 0.5f, -0.125f }, value, Floats.Of(vector));
        Near("noise", Row("sample noise summits", "0.25,0.5,-0.125", 3), value[0], vector[0].X, vector[0].Y, vector[0].Z);
        scene.SampleNoise(new[] { 1e6 + 0.1, 0.5, 0 }, value);
        Near("far noise", Row("sample noise summits", "1000000.1,0.5,0", 3).Take(1).ToArray(), value[0]);
        scene.SampleSurface(new[] { 0.25f, -0.125f }, value, dx, dz);
        Near("surface", Row("sample surface summits", "0.25,-0.125", 2), value[0], dx[0], dz[0]);
        scene.SampleSurface(new[] { 1e6 + 0.1, 0 }, value, dx, dz);
        Near("far surface", Row("sample surface summits", "1000000.1,0", 2), value[0], dx[0], dz[0]);
        double[] wind = Row("sample flow summits --time 2", "0.25,0.5,-0.125", 3);
        scene.SampleFlow(new[] { 0.25f, 0.5f, -0.125f }, 2, Floats.Of(vector));
        Near("flow", wind, vector[0].X, vector[0].Y, vector[0].Z);
        scene.SampleFlow(new[] { 0.25, 0.5, -0.125 }, 2, Floats.Of(vector));
        Near("flow at doubles", wind, vector[0].X, vector[0].Y, vector[0].Z);
    }

    static void Planet()
    {
        float[] direction = { 0.25f, 0.5f, -0.125f }, height = new float[1], normal = new float[3];
        float[] first = new float[4], later = new float[4];
        using (Scene world = Scene.Load("living-world"))
        {
            world.SampleSphere(direction, height, normal);
            Near("sphere", Row("sample surface living-world", "0.25,0.5,-0.125", 3), height[0], normal[0], normal[1], normal[2]);
            world.Set("weather.kind", "gas");
            world.SampleWeather(direction, 1, first);
            world.SampleWeather(direction, 1 + world.GetNumber("weather.loop"), later);
            Near("weather", new double[] { first[0], first[1], first[2], 1 }, later[0], later[1], later[2], later[3]);
        }
    }

    static void Chunks(Scene scene)
    {
        double[] northWest = Row("sample surface summits", "1.5,0.5", 2);
        var region = new Region(2, 0, 1);
        var grid = new SampleGrid(region, 5, 5, southFirst: true);
        float[,] heights = new float[5, 5];
        scene.FillHeights(grid, Floats.Of(heights));
        Near("heights", new[] { northWest[0] }, heights[4, 0]);
        var vectors = new float[5, 5, 3];
        scene.FillNormals(grid, Floats.Of(vectors));
        Near("normals", new[] { northWest[1] }, -vectors[4, 0, 0] / vectors[4, 0, 1]);
        scene.FillColors(grid, Floats.Of(vectors));
        Expect("colours", vectors.Cast<float>().All(channel => channel > 0 && channel <= 1));
        var weights = new float[5, 5, scene.MaskNames.Length];
        scene.FillMasks(grid, Floats.Of(weights));
        Near("masks", new[] { 25.0 }, weights.Cast<float>().Sum());

        scene.GetMeshSize(4, out int vertices, out int triangles);
        var positions = new Vector3[vertices];
        var indices = new int[3 * triangles];
        scene.BuildMesh(region, 4, Floats.Of(positions), null, null, null, indices);
        Near("mesh", new[] { -0.5, northWest[0], 0.5, 24 }, positions[20].X, positions[20].Y, positions[20].Z, indices.Max());

        var grove = new Region(0, 0, 0.5);
        using (Scene wood = Scene.Parse("format = 1\n[[scatter]]\nspacing = 0.05"))
        {
            System.IO.File.WriteAllText("wood.toml", wood.ToToml());
            string[] rows = Lines("export scatter wood.toml -o - --extent 0.5", "");
            var objects = new ScatteredObject[wood.ListObjects(0, grove, null)];
            Expect("count", wood.ListObjects(0, grove, objects) == rows.Length - 1);
            ScatteredObject last = objects.Last();
            Near("object", Numbers(rows.Last(), 1), last.X, last.Y, last.Z, last.Yaw, last.Scale, last.UpX, last.UpY, last.UpZ);
            Expect("model", rows.Last().StartsWith(wood.ModelNames[last.Model] + ","));
        }
    }

    static void Settings()
    {
        Scene scene = Scene.Load(Library.Presets[0]);
        scene.Set("noise.seed", 7);
        scene.Set("surface.damping", true);
        scene.Set("about.title", "雪 {0}");
        Near("numbers", new[] { 7.0, 1 }, scene.GetNumber("noise.seed"), scene.GetNumber("surface.damping"));
        Expect("text", scene.Get("about.title") == "\"雪 {0}\"" && scene.Warnings.Length == 0);
        Expect("version", Lines("--version", "")[0].Contains(Library.Version));
        scene.Dispose();
        scene.Dispose();
        Throws<ObjectDisposedException>("", () => scene.GetNumber("noise.seed"));
    }

    static void MovingParticles()
    {
        using (Scene scene = Scene.Load("trade-winds"))
        using (Particles particles = scene.CreateParticles())
        {
            var positions = new Vector3[particles.Count];
            particles.Advance(0.5);
            particles.Read(Floats.Of(positions));
            double[] first = Row("export particles trade-winds -o - --time 0.5", "", 1);
            Near("particle", first.Take(3).ToArray(), positions[0].X, positions[0].Y, positions[0].Z);
            Throws<CurlscapeException>("positions has room", () => particles.Read(new float[3]));
        }
    }

    static void Errors(Scene scene)
    {
        Throws<CurlscapeException>("Did you mean 'alps'", () => Scene.Load("alpz"));
        Throws<CurlscapeException>("null", () => Scene.Load(null));
        Throws<CurlscapeException>("noise.seed", () => scene.Set("noise.sede", 1));
        Throws<CurlscapeException>("point 0", () => scene.SampleSurface(new[] { float.NaN, 0 }, new float[1]));
        Throws<CurlscapeException>("values has room", () => scene.SampleNoise(new float[6], new float[1]));
        Throws<CurlscapeException>("values must not be null", () => scene.SampleNoise(new float[6], new float[0]));
        Throws<CurlscapeException>("3 coordinates", () => scene.SampleNoise(new float[4], new float[2]));
        Throws<CurlscapeException>("25 are needed", () => scene.FillHeights(new SampleGrid(Region.Square, 5, 5), new float[24]));
    }

    static void NothingIsAllocated(Scene scene)
    {
        float[] points = new float[30], values = new float[30], vectors = new float[30];
        long before = 0;
        for (int round = 0; round < 100; ++round)
        {
            before = round == 1 ? GC.GetAllocatedBytesForCurrentThread() : before;
            scene.SampleNoise(points, values, vectors);
            scene.SampleSurface(points, values);
            scene.SampleFlow(points, round, vectors);
            scene.FillHeights(new SampleGrid(Region.Square, 5, 5), values);
            scene.GetNumber("noise.seed");
        }
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Expect($"{allocated} bytes allocated", allocated == 0);
    }

    static string[] Lines(string arguments, string input)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("CURLSCAPE_PROGRAM"), arguments)
        {
            UseShellExecute = false, RedirectStandardInput = true, RedirectStandardOutput = true,
        };
        using (Process process = Process.Start(start))
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            return process.StandardOutput.ReadToEnd().TrimEnd().Split('\n');
        }
    }

    static double[] Row(string arguments, string input, int skipped) => Numbers(Lines(arguments, input)[1], skipped);

    static double[] Numbers(string row, int skipped) =>
        row.Split(',').Skip(skipped).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray();

    static void Near(string what, double[] expected, params double[] found) => Expect(
        $"{what}: {string.Join(" ", found)} for {string.Join(" ", expected)}",
        expected.Length == found.Length &&
        expected.Zip(found, (a, b) => Math.Abs(a - b) <= 1e-5 + 1e-3 * Math.Abs(a)).All(isNear => isNear));

    static void Throws<T>(string phrase, Action attempt) where T : Exception
    {
        string message = null;
        try { attempt(); } catch (T error) { message = error.Message; }
        Expect($"'{message}' for '{phrase}'", message != null && message.Contains(phrase));
    }

    static void Expect(string what, bool holds)
    {
        if (holds) { ++passed; } else { ++failed; Console.WriteLine("FAILED " + what); }
    }
}
