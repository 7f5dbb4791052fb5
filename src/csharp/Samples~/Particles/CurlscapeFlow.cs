using Curlscape;
using UnityEngine;

/// <summary>Gives each particle of this Particle System the velocity of a scene's 3D flow.</summary>
[RequireComponent(typeof(ParticleSystem))]
public class CurlscapeFlow : MonoBehaviour
{
    [Tooltip("A preset, or the path of a scene file.")]
    public string source = "embers";
    [Tooltip("Unity's units in one of the scene's.")]
    public float scale = 10;

    Curlscape.Scene scene;
    ParticleSystem system;
    ParticleSystem.Particle[] particles;
    Vector3[] points, velocities;

    void OnEnable()
    {
        scene = Curlscape.Scene.Load(source);
        system = GetComponent<ParticleSystem>();
        particles = new ParticleSystem.Particle[system.main.maxParticles];
        points = new Vector3[particles.Length];
        velocities = new Vector3[particles.Length];
    }

    void OnDisable() => scene?.Dispose();

    void LateUpdate()
    {
        int count = system.GetParticles(particles);
        for (int i = 0; i < count; ++i)
        {
            points[i] = particles[i].position / scale;
        }
        scene.SampleFlow(Floats.Of(points).Slice(0, 3 * count), Time.timeAsDouble, Floats.Of(velocities));
        for (int i = 0; i < count; ++i)
        {
            particles[i].velocity = velocities[i] * scale;
        }
        system.SetParticles(particles, count);
    }
}
