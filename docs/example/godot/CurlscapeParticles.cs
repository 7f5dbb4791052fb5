using Curlscape;
using Godot;

// Shows a scene's own particles as small spheres, in Godot 4.
public partial class CurlscapeParticles : MultiMeshInstance3D
{
    [Export] public string Source { get; set; } = "tutorial-flow";
    [Export] public float Width { get; set; } = 10;

    Particles particles;
    Vector3[] positions;

    public override void _EnterTree()
    {
        using var scene = Curlscape.Scene.Load(Source);
        scene.Set("flow.particles", 5000);
        particles = scene.CreateParticles();
        positions = new Vector3[particles.Count];
        Multimesh = new MultiMesh
        {
            TransformFormat = MultiMesh.TransformFormatEnum.Transform3D,
            Mesh = new SphereMesh { Radius = 0.02f, Height = 0.04f, RadialSegments = 6, Rings = 3 },
            InstanceCount = particles.Count,
        };
    }

    public override void _ExitTree() => particles?.Dispose();

    public override void _Process(double delta)
    {
        particles.Advance(delta);
        particles.Read(Floats.Of(positions));
        var toGodot = new Vector3(Width, Width, -Width); // Godot's z points south.
        for (int i = 0; i < positions.Length; ++i)
        {
            Multimesh.SetInstanceTransform(i, new Transform3D(Basis.Identity, positions[i] * toGodot));
        }
    }
}
