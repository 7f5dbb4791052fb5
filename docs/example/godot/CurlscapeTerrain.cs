using Curlscape;
using Godot;

// Builds a scene's terrain as this node's mesh, in Godot 4.
public partial class CurlscapeTerrain : MeshInstance3D
{
    [Export] public string Source { get; set; } = "alps";
    [Export] public int Resolution { get; set; } = 256;
    [Export] public float Width { get; set; } = 100;

    public override void _Ready()
    {
        using var scene = Curlscape.Scene.Load(Source);
        scene.GetMeshSize(Resolution, out int vertices, out int triangles);
        var positions = new Vector3[vertices];
        var normals = new Vector3[vertices];
        var bytes = new byte[4 * vertices];
        var indices = new int[3 * triangles];
        scene.BuildMesh(Region.Square, Resolution, Floats.Of(positions), Floats.Of(normals), default, bytes, indices);

        // Godot's z points south. Its front faces are clockwise, as ours are.
        var toGodot = new Vector3(1, 1, -1);
        var colors = new Color[vertices];
        for (int i = 0; i < vertices; ++i)
        {
            positions[i] *= toGodot * Width;
            normals[i] *= toGodot;
            colors[i] = Color.Color8(bytes[4 * i], bytes[4 * i + 1], bytes[4 * i + 2]);
        }

        var arrays = new Godot.Collections.Array();
        arrays.Resize((int)Mesh.ArrayType.Max);
        arrays[(int)Mesh.ArrayType.Vertex] = positions;
        arrays[(int)Mesh.ArrayType.Normal] = normals;
        arrays[(int)Mesh.ArrayType.Color] = colors;
        arrays[(int)Mesh.ArrayType.Index] = indices;
        var built = new ArrayMesh();
        built.AddSurfaceFromArrays(Mesh.PrimitiveType.Triangles, arrays);
        Mesh = built;
        MaterialOverride = new StandardMaterial3D { VertexColorUseAsAlbedo = true, VertexColorIsSrgb = true };
    }
}
