using System;
using Curlscape;
using UnityEngine;

/// <summary>Fills this Terrain with one chunk of a scene. Neighbouring chunks join exactly.</summary>
[RequireComponent(typeof(Terrain))]
public class CurlscapeTerrain : MonoBehaviour
{
    [Tooltip("A preset, or the path of a scene file.")]
    public string source = "summits";
    [Tooltip("Chunks east and north of the square that the viewer shows.")]
    public Vector2Int chunk;
    [Tooltip("The lowest and highest heights, in widths of a chunk. Give every chunk the same.")]
    public Vector2 heightRange = new Vector2(-0.5f, 0.5f);

    void Start()
    {
        TerrainData data = GetComponent<Terrain>().terrainData;
        var region = new Region(chunk.x, chunk.y, 1);
        using (Curlscape.Scene scene = Curlscape.Scene.Load(source))
        {
            float metres = (float)scene.GetNumber("surface.metres");
            float relief = heightRange.y - heightRange.x;
            data.size = new Vector3(1, relief, 1) * metres;
            transform.position = new Vector3(chunk.x - 0.5f, heightRange.x, chunk.y - 0.5f) * metres;

            int side = data.heightmapResolution;
            var heights = new float[side, side];
            Span<float> samples = Floats.Of(heights);
            scene.FillHeights(new SampleGrid(region, side, side, southFirst: true), samples);
            for (int i = 0; i < samples.Length; ++i)
            {
                samples[i] = Mathf.Clamp01((samples[i] - heightRange.x) / relief);
            }
            data.SetHeights(0, 0, heights);

            string[] names = scene.MaskNames;
            if (data.alphamapLayers != names.Length)
            {
                Debug.LogWarning("To paint it, give the Terrain these layers: " + string.Join(", ", names));
                return;
            }
            side = data.alphamapResolution;
            var weights = new float[side, side, names.Length];
            scene.FillMasks(new SampleGrid(region, side, side, southFirst: true), Floats.Of(weights));
            data.SetAlphamaps(0, 0, weights);
        }
    }
}
