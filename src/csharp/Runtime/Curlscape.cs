// The terrain, noise and flow of a curlscape scene, for .NET Standard 2.1. It mirrors
// curlscape/curlscape.h, which has the contracts. x is east, y up and z north, as in Unity.
// Any calls may run together. Those that fill the caller's buffers allocate nothing.

using System;
using System.Runtime.InteropServices;
using System.Text;

namespace Curlscape
{
    public enum Status { Ok, Failed, BadInput, SmallBuffer, TooManyObjects, OutOfMemory }

    /// <summary>A call failed. The message is the one that the command line would give.</summary>
    public sealed class CurlscapeException : Exception
    {
        public CurlscapeException(Status status, string message) : base(message) { Status = status; }

        public Status Status { get; }
    }

    /// <summary>A square of the world.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Region
    {
        public double CenterX, CenterZ, Extent;

        public Region(double centerX, double centerZ, double extent)
        {
            CenterX = centerX;
            CenterZ = centerZ;
            Extent = extent;
        }

        /// <summary>The one that the viewer shows.</summary>
        public static Region Square => new Region(0, 0, 1);
    }

    /// <summary>Samples over a region and on its edges, which neighbours share.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct SampleGrid
    {
        public Region Region;
        public int Columns, Rows;
        readonly int southFirst;

        /// <param name="southFirst">Row 0 is in the south, as Unity's Terrain has it.</param>
        public SampleGrid(Region region, int columns, int rows, bool southFirst = false)
        {
            Region = region;
            Columns = columns;
            Rows = rows;
            this.southFirst = southFirst ? 1 : 0;
        }
    }

    /// <summary>A row of <c>export scatter</c>. Model is an index of Scene.ModelNames.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct ScatteredObject
    {
        public double X, Y, Z;
        public float Yaw, Scale, UpX, UpY, UpZ;
        public int Model;
    }

    /// <summary>Views an engine's arrays as floats, without a copy.</summary>
    public static class Floats
    {
        /// <summary>For vectors or colours that are made of floats, such as Vector3.</summary>
        public static Span<float> Of<T>(T[] vectors) where T : struct =>
            MemoryMarshal.Cast<T, float>(new Span<T>(vectors));

        public static Span<float> Of(float[,] grid) =>
            grid.Length == 0 ? Span<float>.Empty : MemoryMarshal.CreateSpan(ref grid[0, 0], grid.Length);

        public static Span<float> Of(float[,,] grid) =>
            grid.Length == 0 ? Span<float>.Empty : MemoryMarshal.CreateSpan(ref grid[0, 0, 0], grid.Length);
    }

    public static class Library
    {
        public static string Version => Marshal.PtrToStringUTF8(Native.curlscapeVersion());

        public static string[] Presets => Native.Lines(Native.curlscapePresets);

        /// <summary>Limits the threads of every later call. 0 is all the cores.</summary>
        public static void SetThreads(int threads) => Native.Check(Native.curlscapeSetThreads(threads));
    }

    /// <summary>Every setting of the viewer, and all that can be computed from them.</summary>
    public sealed class Scene : IDisposable
    {
        readonly Native.SceneHandle handle;

        Scene(Native.SceneHandle handle) { this.handle = handle; }

        /// <summary>Opens a preset, a scene file, a screenshot or a file of heights.</summary>
        public static Scene Load(string presetOrFile)
        {
            Native.Check(Native.curlscapeLoadScene(Native.Whole(presetOrFile), out var opened));
            return new Scene(opened);
        }

        /// <summary>Reads a scene's text, as a TextAsset holds it.</summary>
        public static Scene Parse(string toml)
        {
            Native.Check(Native.curlscapeParseScene(Native.Whole(toml), out var opened));
            return new Scene(opened);
        }

        public void Dispose() => handle.Dispose();

        /// <summary>As <c>--set KEY=VALUE</c>.</summary>
        public void Set(string key, string value) =>
            Native.Check(Native.curlscapeSet(handle, Native.Whole(key), Native.Whole(value)));

        public void Set(string key, double value) =>
            Native.Check(Native.curlscapeSetNumber(handle, Native.Whole(key), value));

        public void Set(string key, bool value) => Set(key, value ? "true" : "false");

        /// <summary>A number, or a switch as 0 or 1.</summary>
        public double GetNumber(string key)
        {
            Native.Check(Native.curlscapeGetNumber(handle, Native.Whole(key), out var value));
            return value;
        }

        /// <summary>Any value as TOML, which Set takes back.</summary>
        public string Get(string key) => Native.Text((byte[] text, UIntPtr room, out UIntPtr length) =>
            Native.curlscapeGet(handle, Native.Whole(key), text, room, out length));

        public string ToToml() => Native.Text((byte[] text, UIntPtr room, out UIntPtr length) =>
            Native.curlscapeSceneToml(handle, text, room, out length));

        /// <summary>What is probably not meant in the scene, and what to do about it.</summary>
        public string[] Warnings => Native.Lines((byte[] text, UIntPtr room, out UIntPtr length) =>
            Native.curlscapeWarnings(handle, text, room, out length));

        public string[] MaskNames => Native.Lines((byte[] text, UIntPtr room, out UIntPtr length) =>
            Native.curlscapeMaskNames(handle, text, room, out length));

        public string[] ModelNames => Native.Lines((byte[] text, UIntPtr room, out UIntPtr length) =>
            Native.curlscapeModelNames(handle, text, room, out length));

        /// <summary>x, y, z in; a value and three of gradient out. Leave that out to save time.</summary>
        public void SampleNoise(ReadOnlySpan<float> points, Span<float> values,
                                Span<float> gradients = default(Span<float>))
        {
            int count = CountOf(points.Length, 3);
            Native.Check(Native.curlscapeSampleNoise(
                handle, ref MemoryMarshal.GetReference(points), (UIntPtr)count,
                ref Native.First(values, count, "values"), ref Native.First(gradients, 3L * count, "gradients")));
        }

        /// <summary>The same for points that may lie far from the origin.</summary>
        public void SampleNoise(ReadOnlySpan<double> points, Span<float> values,
                                Span<float> gradients = default(Span<float>))
        {
            int count = CountOf(points.Length, 3);
            Native.Check(Native.curlscapeSampleNoiseDouble(
                handle, ref MemoryMarshal.GetReference(points), (UIntPtr)count,
                ref Native.First(values, count, "values"), ref Native.First(gradients, 3L * count, "gradients")));
        }

        /// <summary>x, z in; the height and its slopes toward east and north out.</summary>
        public void SampleSurface(ReadOnlySpan<float> points, Span<float> heights,
                                  Span<float> dx = default(Span<float>), Span<float> dz = default(Span<float>))
        {
            int count = CountOf(points.Length, 2);
            Native.Check(Native.curlscapeSampleSurface(
                handle, ref MemoryMarshal.GetReference(points), (UIntPtr)count,
                ref Native.First(heights, count, "heights"), ref Native.First(dx, count, "dx"),
                ref Native.First(dz, count, "dz")));
        }

        /// <summary>The same for points that may lie far from the origin.</summary>
        public void SampleSurface(ReadOnlySpan<double> points, Span<float> heights,
                                  Span<float> dx = default(Span<float>), Span<float> dz = default(Span<float>))
        {
            int count = CountOf(points.Length, 2);
            Native.Check(Native.curlscapeSampleSurfaceDouble(
                handle, ref MemoryMarshal.GetReference(points), (UIntPtr)count,
                ref Native.First(heights, count, "heights"), ref Native.First(dx, count, "dx"),
                ref Native.First(dz, count, "dz")));
        }

        /// <summary>x, y, z in; the 3D flow's velocity out.</summary>
        public void SampleFlow(ReadOnlySpan<float> points, double seconds, Span<float> velocities)
        {
            Native.Check(Native.curlscapeSampleFlow(
                handle, ref MemoryMarshal.GetReference(points), (UIntPtr)CountOf(points.Length, 3), seconds,
                ref Native.First(velocities, points.Length, "velocities")));
        }

        /// <summary>The same for points that may lie far from the origin.</summary>
        public void SampleFlow(ReadOnlySpan<double> points, double seconds, Span<float> velocities)
        {
            Native.Check(Native.curlscapeSampleFlowDouble(
                handle, ref MemoryMarshal.GetReference(points), (UIntPtr)CountOf(points.Length, 3), seconds,
                ref Native.First(velocities, points.Length, "velocities")));
        }

        /// <summary>For a sphere: a direction in; the height above a radius of 1, and three of normal out.</summary>
        public void SampleSphere(ReadOnlySpan<float> directions, Span<float> heights,
                                 Span<float> normals = default(Span<float>))
        {
            int count = CountOf(directions.Length, 3);
            Native.Check(Native.curlscapeSampleSphere(
                handle, ref MemoryMarshal.GetReference(directions), (UIntPtr)count,
                ref Native.First(heights, count, "heights"), ref Native.First(normals, 3L * count, "normals")));
        }

        /// <summary>A direction in; a sphere's clouds or gas out, as sRGB and opacity from 0 to 1.</summary>
        public void SampleWeather(ReadOnlySpan<float> directions, double seconds, Span<float> colors)
        {
            int count = CountOf(directions.Length, 3);
            Native.Check(Native.curlscapeSampleWeather(
                handle, ref MemoryMarshal.GetReference(directions), (UIntPtr)count, seconds,
                ref Native.First(colors, 4L * count, "colors")));
        }

        /// <summary>One height for each sample, in world units, where the square is 1 wide.</summary>
        public void FillHeights(SampleGrid grid, Span<float> heights) => Native.Check(Native.curlscapeFillHeights(
            handle, ref grid, ref MemoryMarshal.GetReference(heights), (UIntPtr)heights.Length));

        /// <summary>x, y and z for each. Filtered ones lack the detail that is finer than the grid.</summary>
        public void FillNormals(SampleGrid grid, Span<float> normals, bool filtered = false) =>
            Native.Check(Native.curlscapeFillNormals(
                handle, ref grid, filtered ? 1 : 0, ref MemoryMarshal.GetReference(normals), (UIntPtr)normals.Length));

        /// <summary>Red, green and blue for each sample, as sRGB from 0 to 1.</summary>
        public void FillColors(SampleGrid grid, Span<float> colors) => Native.Check(Native.curlscapeFillColors(
            handle, ref grid, ref MemoryMarshal.GetReference(colors), (UIntPtr)colors.Length));

        /// <summary>For each sample, the weight of each of MaskNames. They sum to 1.</summary>
        public void FillMasks(SampleGrid grid, Span<float> weights) => Native.Check(Native.curlscapeFillMasks(
            handle, ref grid, ref MemoryMarshal.GetReference(weights), (UIntPtr)weights.Length));

        /// <summary>Resolution counts the quads along a side. With 0 it is the scene's.</summary>
        public void GetMeshSize(int resolution, out int vertices, out int triangles)
        {
            Native.Check(Native.curlscapeMeshSize(handle, resolution, out var vertexCount, out var triangleCount));
            vertices = (int)vertexCount;
            triangles = (int)triangleCount;
        }

        /// <summary>
        /// Each vertex has 3 of position, 3 of normal, 2 of uv and 4 bytes of colour. Triangles run
        /// clockwise from outside. Any span but the first may be empty.
        /// </summary>
        public void BuildMesh(Region region, int resolution, Span<float> positions, Span<float> normals,
                              Span<float> uvs, Span<byte> colors, Span<int> indices)
        {
            long vertices = positions.Length / 3;
            Native.Check(Native.curlscapeBuildMesh(
                handle, ref region, resolution, ref Native.First(positions, 0, "positions"),
                ref Native.First(normals, 3 * vertices, "normals"), ref Native.First(uvs, 2 * vertices, "uvs"),
                ref Native.First(colors, 4 * vertices, "colors"), (UIntPtr)vertices,
                ref Native.First(indices, 0, "indices"), (UIntPtr)(indices.Length / 3)));
        }

        /// <summary>
        /// Returns how many objects one entry of <c>scatter</c> has in a region. If they are more than
        /// the span holds, it has the first of them.
        /// </summary>
        public int ListObjects(int entry, Region region, Span<ScatteredObject> objects)
        {
            Status status = Native.curlscapeListObjects(
                handle, entry, ref region, ref Native.First(objects, 0, "objects"), (UIntPtr)objects.Length,
                out var count);
            Native.Check(status == Status.SmallBuffer ? Status.Ok : status);
            return (int)count;
        }

        /// <summary>Those of the scene's view, at time 0. Later changes do not reach them.</summary>
        public Particles CreateParticles()
        {
            Native.Check(Native.curlscapeCreateParticles(handle, out var created));
            return new Particles(created);
        }

        static int CountOf(int numbers, int each)
        {
            if (numbers % each != 0)
            {
                throw new CurlscapeException(
                    Status.BadInput, $"each point has {each} coordinates, and there are {numbers} in all.");
            }
            return numbers / each;
        }
    }

    /// <summary>A fixed number of particles. A new one takes the place of each that dies.</summary>
    public sealed class Particles : IDisposable
    {
        readonly Native.ParticlesHandle handle;

        internal Particles(Native.ParticlesHandle handle)
        {
            this.handle = handle;
            Native.Check(Native.curlscapeParticleCount(handle, out var count));
            Count = (int)count;
        }

        public int Count { get; }

        public void Dispose() => handle.Dispose();

        /// <summary>Lets time pass, in steps of 1/60 second. What is left is carried over.</summary>
        public void Advance(double seconds) => Native.Check(Native.curlscapeAdvanceParticles(handle, seconds));

        /// <summary>3 of position, 3 of velocity and an age for each. Any span may be empty.</summary>
        public void Read(Span<float> positions, Span<float> velocities = default(Span<float>),
                         Span<float> ages = default(Span<float>))
        {
            Native.Check(Native.curlscapeReadParticles(
                handle, ref Native.First(positions, 3L * Count, "positions"),
                ref Native.First(velocities, 3L * Count, "velocities"), ref Native.First(ages, Count, "ages"),
                (UIntPtr)Count));
        }
    }

    static class Native
    {
        const string Name = "curlscape";
        const UnmanagedType Utf8 = UnmanagedType.LPUTF8Str;

        internal sealed class SceneHandle : SafeHandle
        {
            public SceneHandle() : base(IntPtr.Zero, true) { }

            public override bool IsInvalid => handle == IntPtr.Zero;

            protected override bool ReleaseHandle()
            {
                curlscapeReleaseScene(handle);
                return true;
            }
        }

        internal sealed class ParticlesHandle : SafeHandle
        {
            public ParticlesHandle() : base(IntPtr.Zero, true) { }

            public override bool IsInvalid => handle == IntPtr.Zero;

            protected override bool ReleaseHandle()
            {
                curlscapeReleaseParticles(handle);
                return true;
            }
        }

        internal delegate Status TextGetter(byte[] text, UIntPtr capacity, out UIntPtr length);

        internal static void Check(Status status)
        {
            if (status != Status.Ok)
            {
                throw new CurlscapeException(status, Marshal.PtrToStringUTF8(curlscapeLastError()));
            }
        }

        // A reference is pinned for the call. That of an empty span reaches C as null.
        internal static ref T First<T>(Span<T> buffer, long needed, string name)
        {
            if (!buffer.IsEmpty && buffer.Length < needed)
            {
                throw new CurlscapeException(
                    Status.SmallBuffer, $"{name} has room for {buffer.Length}, and {needed} are needed.");
            }
            return ref MemoryMarshal.GetReference(buffer.IsEmpty ? Span<T>.Empty : buffer);
        }

        // C would see only what comes before a null character.
        internal static string Whole(string text)
        {
            if (text != null && text.IndexOf('\0') >= 0)
            {
                throw new CurlscapeException(Status.BadInput, "text must not hold a null character.");
            }
            return text;
        }

        internal static string Text(TextGetter get)
        {
            var length = (UIntPtr)255;
            for (;;)
            {
                var text = new byte[(int)length + 1];
                Status status = get(text, (UIntPtr)text.Length, out length);
                if (status != Status.SmallBuffer)
                {
                    Check(status);
                    return Encoding.UTF8.GetString(text, 0, (int)length);
                }
            }
        }

        internal static string[] Lines(TextGetter get) =>
            Text(get).Split(new[] { '\n' }, StringSplitOptions.RemoveEmptyEntries);

        [DllImport(Name)] internal static extern IntPtr curlscapeVersion();
        [DllImport(Name)] static extern IntPtr curlscapeLastError();
        [DllImport(Name)] static extern void curlscapeReleaseScene(IntPtr scene);
        [DllImport(Name)] static extern void curlscapeReleaseParticles(IntPtr particles);
        [DllImport(Name)] internal static extern Status curlscapeSetThreads(int threads);
        [DllImport(Name)] internal static extern Status curlscapePresets(
            [Out] byte[] text, UIntPtr capacity, out UIntPtr length);
        [DllImport(Name)] internal static extern Status curlscapeLoadScene(
            [MarshalAs(Utf8)] string presetOrFile, out SceneHandle scene);
        [DllImport(Name)] internal static extern Status curlscapeParseScene(
            [MarshalAs(Utf8)] string toml, out SceneHandle scene);
        [DllImport(Name)] internal static extern Status curlscapeSet(
            SceneHandle scene, [MarshalAs(Utf8)] string key, [MarshalAs(Utf8)] string value);
        [DllImport(Name)] internal static extern Status curlscapeSetNumber(
            SceneHandle scene, [MarshalAs(Utf8)] string key, double value);
        [DllImport(Name)] internal static extern Status curlscapeGetNumber(
            SceneHandle scene, [MarshalAs(Utf8)] string key, out double value);
        [DllImport(Name)] internal static extern Status curlscapeGet(
            SceneHandle scene, [MarshalAs(Utf8)] string key, [Out] byte[] text, UIntPtr capacity, out UIntPtr length);
        [DllImport(Name)] internal static extern Status curlscapeSceneToml(
            SceneHandle scene, [Out] byte[] text, UIntPtr capacity, out UIntPtr length);
        [DllImport(Name)] internal static extern Status curlscapeWarnings(
            SceneHandle scene, [Out] byte[] text, UIntPtr capacity, out UIntPtr length);
        [DllImport(Name)] internal static extern Status curlscapeMaskNames(
            SceneHandle scene, [Out] byte[] text, UIntPtr capacity, out UIntPtr length);
        [DllImport(Name)] internal static extern Status curlscapeModelNames(
            SceneHandle scene, [Out] byte[] text, UIntPtr capacity, out UIntPtr length);
        [DllImport(Name)] internal static extern Status curlscapeSampleNoise(
            SceneHandle scene, ref float points, UIntPtr count, ref float values, ref float gradients);
        [DllImport(Name)] internal static extern Status curlscapeSampleNoiseDouble(
            SceneHandle scene, ref double points, UIntPtr count, ref float values, ref float gradients);
        [DllImport(Name)] internal static extern Status curlscapeSampleSurface(
            SceneHandle scene, ref float points, UIntPtr count, ref float heights, ref float dx, ref float dz);
        [DllImport(Name)] internal static extern Status curlscapeSampleSurfaceDouble(
            SceneHandle scene, ref double points, UIntPtr count, ref float heights, ref float dx, ref float dz);
        [DllImport(Name)] internal static extern Status curlscapeSampleSphere(
            SceneHandle scene, ref float directions, UIntPtr count, ref float heights, ref float normals);
        [DllImport(Name)] internal static extern Status curlscapeSampleWeather(
            SceneHandle scene, ref float directions, UIntPtr count, double seconds, ref float colors);
        [DllImport(Name)] internal static extern Status curlscapeSampleFlow(
            SceneHandle scene, ref float points, UIntPtr count, double seconds, ref float velocities);
        [DllImport(Name)] internal static extern Status curlscapeSampleFlowDouble(
            SceneHandle scene, ref double points, UIntPtr count, double seconds, ref float velocities);
        [DllImport(Name)] internal static extern Status curlscapeFillHeights(
            SceneHandle scene, ref SampleGrid grid, ref float heights, UIntPtr capacity);
        [DllImport(Name)] internal static extern Status curlscapeFillNormals(
            SceneHandle scene, ref SampleGrid grid, int filters, ref float normals, UIntPtr capacity);
        [DllImport(Name)] internal static extern Status curlscapeFillColors(
            SceneHandle scene, ref SampleGrid grid, ref float colors, UIntPtr capacity);
        [DllImport(Name)] internal static extern Status curlscapeFillMasks(
            SceneHandle scene, ref SampleGrid grid, ref float weights, UIntPtr capacity);
        [DllImport(Name)] internal static extern Status curlscapeMeshSize(
            SceneHandle scene, int resolution, out UIntPtr vertices, out UIntPtr triangles);
        [DllImport(Name)] internal static extern Status curlscapeBuildMesh(
            SceneHandle scene, ref Region region, int resolution, ref float positions, ref float normals,
            ref float uvs, ref byte colors, UIntPtr vertexCapacity, ref int indices, UIntPtr triangleCapacity);
        [DllImport(Name)] internal static extern Status curlscapeListObjects(
            SceneHandle scene, int entry, ref Region region, ref ScatteredObject objects, UIntPtr capacity,
            out UIntPtr count);
        [DllImport(Name)] internal static extern Status curlscapeCreateParticles(
            SceneHandle scene, out ParticlesHandle particles);
        [DllImport(Name)] internal static extern Status curlscapeParticleCount(
            ParticlesHandle particles, out UIntPtr count);
        [DllImport(Name)] internal static extern Status curlscapeAdvanceParticles(
            ParticlesHandle particles, double seconds);
        [DllImport(Name)] internal static extern Status curlscapeReadParticles(
            ParticlesHandle particles, ref float positions, ref float velocities, ref float ages, UIntPtr capacity);
    }
}
